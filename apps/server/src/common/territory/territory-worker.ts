// Parses a territory off the main thread, because a large one would delay every console.
import { parentPort, workerData } from 'node:worker_threads';
import {
  type TerritoryDifference,
  diffTerritories,
  interruptedStations,
  readTerritory,
  type TerritoryResult,
} from '@gwanje/territory';

export interface TerritoryJob {
  source: string;
  /** The source of a territory to compare it with. */
  against?: string;
}

export type TerritoryJobResult = TerritoryResult & {
  differences: TerritoryDifference[];
  interrupted: string[];
};

const { source, against } = workerData as TerritoryJob;
const { territory, problems } = readTerritory(source);
const before = territory && against !== undefined ? readTerritory(against).territory : undefined;
parentPort?.postMessage({
  territory,
  problems,
  differences: territory && before ? diffTerritories(before, territory) : [],
  interrupted: territory && before ? interruptedStations(before, territory) : [],
} satisfies TerritoryJobResult);
