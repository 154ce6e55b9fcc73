import type { Alarm, Flood } from '../api/alarms';
import type { Area } from '../api/areas';
import type { AutoStation, AutoTrain, Stack } from '../api/auto';
import type { Tag } from '../api/tags';
import type { Board } from '../api/tde';
import type { Amendment } from '../api/timetable';
import type { TodsAdvice } from '../api/tods';
import type { Train } from '../api/trains';

/** The types of ledger entry: state that the centre keeps itself, as opposed to state that stations report. */
export interface Entries {
  alarm: Alarm;
  flood: Flood;
  train: Train;
  amendment: Amendment;
  board: Board;
  autoStation: AutoStation;
  autoTrain: AutoTrain;
  stack: Stack;
  tods: TodsAdvice;
  tag: Tag;
  area: Area;
}

export type EntryType = keyof Entries;

/** A fact that carries a whole entry, in a field named after its type. `ended` removes the entry from the ledger. */
export type EntryFact<Type extends EntryType> = { type: Type; ended?: true } & Pick<Entries, Type>;

export type LedgerSnapshot = { [Type in EntryType]?: Entries[Type][] };
