// `npm run bench`: builds the benchmarks, which are not part of the package, and runs them.
import { npm } from './install-and-build.js';

npm('exec', 'nx', 'build', 'bench');
await import('../.cache/bench/main.js');
