// A web worker that validates a territory, so that typing never waits for it.
import '../no-eval';
import { readTerritory } from '@gwanje/territory';

onmessage = ({ data }: MessageEvent<string>) => postMessage(readTerritory(data));
