// `npm start`: the demo, with any flags passed on. It runs in this process, so that signals reach it.
import './make-ready.js';

process.argv.splice(2, 0, 'demo');
await import('../dist/gwanje.js');
