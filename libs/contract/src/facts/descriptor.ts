import type { ElementKind } from '@gwanje/protocol';
import type { Priority } from '@gwanje/territory';
import type { Text } from '@gwanje/texts';
import type { StationRecord } from '../state/station-record';
import type { Entries, EntryType } from './entries';
import type { Fact, FactOf, FactType } from './fact';

/** Everything that shared code needs to know about one type of fact, and about its ledger entry if it has one. */
interface FactDescriptor<Type extends FactType> {
  /** The fact as a sentence, without its time and station. */
  describe(fact: FactOf<Type>): Text;
  subject(fact: FactOf<Type>): FactSubject;
  fold: Fold<Type>;
  shown: {
    /** If false, history lists the type only when it is asked for by name. */
    history: boolean;
    replay: boolean;
    /** `watchers` are the clients that have the fact's station in view. */
    feed: 'all' | 'nobody' | (Type extends StationFactType ? 'watchers' : never);
  };
  /** The version of the territory that is in force from this fact on. */
  territory?(fact: FactOf<Type>): number;
  /**
   * Converts a fact that an earlier release stored to today's shape. Stored facts carry no version, so this is given
   * current ones too, and must leave those as they are. It does not affect SQL that reads the journal's columns.
   */
  upgrade?(stored: FactOf<Type>): FactOf<Type>;
}

/** `EntryType` is named here so that a type of entry with no type of fact does not compile. */
export type FactDescriptors = { [Type in FactType | EntryType]: FactDescriptor<Type> };

/** The descriptor of a fact whose type is only known at run time. */
export type AnyFactDescriptor = Omit<FactDescriptor<FactType>, 'fold'> & {
  fold:
    | { into: 'nothing' | 'wholeLedger' }
    | EntryFold<Entries[EntryType]>
    | StationFold<Fact>
    | RailwayFold<Fact>;
};

/** What a fact is about. The journal has a column for each field, and history filters on them. */
export interface FactSubject {
  station?: string | null;
  id?: number | null;
  kind?: ElementKind | null;
  element?: string | null;
  user?: string | null;
  priority?: Priority | null;
  /** The train's number, without leading zeros. */
  train?: string;
}

/** The subject of a fact whose own fields have the names and meanings of those of `FactSubject`. */
export const ownFields = (fact: Fact): FactSubject => fact as FactSubject;

type StationFactType = Extract<Fact, { station: string }>['type'];

/** How a fact changes the state. Every type of entry must be folded into the ledger, and no other type can be. */
type Fold<Type extends FactType> = Type extends EntryType
  ? EntryFold<Entries[Type]>
  : Type extends 'ledger'
    ? { into: 'wholeLedger' }
    : | { into: 'nothing' }
      | (Type extends StationFactType ? StationFold<FactOf<Type>> : RailwayFold<FactOf<Type>>);

interface EntryFold<Entry> {
  into: 'ledger';
  /** Like a fact's `upgrade`, for the entry: both in its own facts and in checkpoints of the ledger. */
  upgrade?(stored: Entry): Entry;
}

interface StationFold<Body> {
  into: 'station';
  /** To rebuild a past state, the store reads the station's last `checkpoint` and each `change` since. */
  seek: 'checkpoint' | 'change' | 'skip';
  apply(station: StationRecord, fact: Body): void;
}

interface RailwayFold<Body> {
  into: 'allStations';
  /** Given if the fact affects only some stations: those that it restarts or adds, and those that it removes. */
  scope?(fact: Body): { restarted: readonly string[]; removed: readonly string[] };
  apply(station: StationRecord, fact: Body): void;
}
