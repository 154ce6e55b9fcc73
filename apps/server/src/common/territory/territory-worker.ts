// Reads a territory off the main thread, where a large one would hold up every console.
import { parentPort, workerData } from 'node:worker_threads';
import { differenceOf, interruptedStations, readTerritory } from '@gwanje/territory';
import type { Reading, ReadingOrder } from './reader';

const { source, against } = workerData as ReadingOrder;
const { territory, problems } = readTerritory(source);
const before = territory && against !== undefined ? readTerritory(against).territory : undefined;
const reading: Reading = {
  territory,
  problems,
  differences: territory && before ? differenceOf(before, territory) : [],
  interrupted: territory && before ? interruptedStations(before, territory) : [],
};
parentPort?.postMessage(reading);
