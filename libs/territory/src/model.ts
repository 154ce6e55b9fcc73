import type {
  Dialect,
  ElementKind,
  LinkSettings,
  Profile,
  SignalKind,
  SwitchPosition,
} from '@gwanje/protocol';
import type { AlarmSettings } from './alarm-conditions';
import type { Drawing, Facing, Point, TrackStep } from './drawing';
import type { SimulationSettings } from './simulation';
import type { Timetable } from './timetable';

/** A checked territory with every name resolved. It is plain JSON, because the API sends it and workers receive it. */
export interface Territory {
  name: string;
  timeZone: string;
  stations: Station[];
  links: Link[];
  /** With none, any operator may command any station. */
  areas: ControlArea[];
  timetable?: Timetable;
  simulation?: SimulationSettings;
  /** The codes sent to passenger displays. */
  tde: Record<'destinations' | 'classes', { name: string; code: number }[]>;
  alarms: AlarmSettings;
}

export interface Station {
  code: string;
  name: string;
  nameEn?: string;
  km?: number;
  /** The station's number in TDE messages. */
  dtsNo?: number;
  /** In ID order. */
  elements: Element[];
  drawing?: Drawing;
}

export interface Link {
  name: string;
  profile: Profile;
  stations: { code: string; stationNo?: number }[];
  main: string;
  standby?: string;
  pollMs: number;
  dialect: Dialect;
  /** Settings and point map. Only links of a related protocol have them. */
  terms?: LinkSettings;
}

/** Stations that one operator holds at a time. */
export interface ControlArea {
  name: string;
  stations: string[];
}

/** An element that may belong to another station. A bare ID always means the element's own station. */
export interface ElementRef {
  station: string;
  id: number;
}

interface ElementBase<Kind extends ElementKind> {
  id: number;
  kind: Kind;
  name: string;
}

export interface Track extends ElementBase<'track' | 'blockTrack'> {
  lengthM: number;
  speedKmh?: number;
  /** The station's first boundary track, where train-number message 0x54 applies. */
  boundary: boolean;
  platform?: number;
  /** Tracks that cannot be used at the same time, as at a flat crossing. Both tracks list each other. */
  fouls: ElementRef[];
  /** Tracks that continue this one beyond the station's drawing. Both tracks list each other. */
  joins: ElementRef[];
}

export interface Switch extends ElementBase<'switch'> {
  /** The track circuits that its blades lie in. */
  tracks: number[];
}

export interface Signal extends ElementBase<SignalKind> {
  role?: 'home' | 'starting';
  /** A train on any of these tracks holds a cancelled route under approach locking. */
  approach: ElementRef[];
  post?: SignalPost;
}

export interface SignalPost {
  node: number;
  facing: Facing;
  /** The side of the track that it stands on, as the driver sees it. */
  side: 'left' | 'right';
  /** The step that brings a train to the signal, and the one that takes it past. */
  behind?: TrackStep;
  ahead?: TrackStep;
}

export interface Route extends ElementBase<'route' | 'shuntRoute'> {
  signal?: number;
  /** In running order. */
  tracks: ElementRef[];
  switches: { id: number; position: SwitchPosition }[];
  /** The signal at its far end. */
  nextSignal?: ElementRef;
  /** The block direction that must be held for departure. */
  block?: number;
  /** Routes that conflict with it although they share no track or switch. Both routes list each other. */
  conflicts: ElementRef[];
  /** It may lead into an occupied last track, under the call-on signal. */
  callOn: boolean;
  /** Its path in the drawing, starting at the signal. */
  steps?: TrackStep[];
}

export interface BlockDirection extends ElementBase<'blockDirection'> {
  /** On an interlocked block the far station accepts each train and clears the section after it. */
  working: 'automatic' | 'interlocked';
  /** The block direction at the section's other end. Both refer to each other. */
  opposite?: ElementRef;
  /** The section between the two stations. */
  tracks: ElementRef[];
  at?: Point;
  /** The way that a departing train runs. */
  facing?: Facing;
}

export interface Equipment extends ElementBase<
  Exclude<ElementKind, (Track | Switch | Signal | Route | BlockDirection)['kind']>
> {
  at?: Point;
}

export type Element = Track | Switch | Signal | Route | BlockDirection | Equipment;
