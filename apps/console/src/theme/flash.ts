const HALF_PERIOD_MS = 500;

/** Starts the timer that blinks everything with the CSS class `flashing`. */
export function startFlashing(): void {
  const { dataset } = document.documentElement;
  setInterval(() => (dataset.flash = dataset.flash === 'off' ? 'on' : 'off'), HALF_PERIOD_MS);
}
