// `npm start`: the demo, with any flags passed on. It runs in this process, so that signals reach it.
import './install-and-build.js';

// npm passes a signal only to the shell between us, and some shells end without passing it on.
const parent = process.ppid;
setInterval(() => process.ppid !== parent && process.kill(process.pid, 'SIGTERM'), 500).unref();

process.argv.splice(2, 0, 'demo');
await import('../dist/gwanje.js');
