import type { AutoStation, AutoTrain } from '@gwanje/contract';
import { useEntries } from '../source/hooks';

/** Undefined unless the station is in AUTO at the source's time. */
export const useAutoStation = (code: string): AutoStation | undefined =>
  useEntries('autoStation').find(({ id }) => id === code);

/** Undefined unless the train is out of AUTO, or is kept waiting. */
export const useAutoTrain = (trainId: string): AutoTrain | undefined =>
  useEntries('autoTrain').find(({ id }) => id === trainId);
