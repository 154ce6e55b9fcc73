import type { AutoStation, AutoTrain } from '@gwanje/contract';
import { useEntries } from '../state/hooks';

/** Undefined unless the station is in AUTO. */
export const useAutoStation = (code: string): AutoStation | undefined =>
  useEntries('autoStation').find(({ id }) => id === code);

/** Undefined unless the train was taken out of AUTO, or AUTO is keeping it waiting. */
export const useAutoTrain = (trainId: string): AutoTrain | undefined =>
  useEntries('autoTrain').find(({ id }) => id === trainId);
