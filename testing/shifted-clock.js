// Preloaded into the product, it moves the wall clock by CLOCK_SHIFT_MS, so that a test can choose the time of day.
const real = Date.now;
const now = () => real() + Number(process.env.CLOCK_SHIFT_MS);

globalThis.Date = new Proxy(Object.assign(Date, { now }), {
  construct: (target, given, like) => Reflect.construct(target, given.length > 0 ? given : [now()], like),
});
