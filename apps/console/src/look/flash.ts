const HALF_PERIOD_MS = 500;

/** Drives everything that has the class `flashing`. */
export function startFlashing(): void {
  const { dataset } = document.documentElement;
  setInterval(() => (dataset.flash = dataset.flash === 'off' ? 'on' : 'off'), HALF_PERIOD_MS);
}
