import type {
  RemedyAcceptance,
  AlarmIds,
  AreaCommand,
  AutoCommand,
  Board,
  Command,
  CommandRequest,
  ConflictList,
  FactBody,
  Instant,
  PlacedTag,
  Refusal,
  Right,
  ShelveRequest,
  Stack,
  StackCommand,
  Tag,
  TagRequest,
  TdeRequest,
  TimetableChange,
  Train,
  TrainCommand,
} from '@gwanje/contract';
import type { Territory, Timetable } from '@gwanje/territory';

export interface NewTerritory {
  territory: Territory;
  version: number;
  /** The imported timetable, resolved against the new territory. */
  timetable?: Timetable;
  reason?: string;
}

/** Every action of a person or program: its request, and its result if it is not refused. */
interface Actions {
  /** A command that a rule refuses is recorded, so its result is a command with the status `refused`. */
  submitCommand(request: { id: string; request: CommandRequest }): { command: Command; repeated: boolean };
  acknowledgeAlarms(request: AlarmIds): string[];
  shelveAlarms(request: ShelveRequest): string[];
  unshelveAlarms(request: AlarmIds): string[];
  correctTrainNumber(request: { command: TrainCommand }): { trains: Train[] };
  amendTimetable(request: { change: TimetableChange }): { date: string };
  useTimetable(request: { timetable?: Timetable; name: string }): void;
  showBoard(request: { station: string; request: TdeRequest }): Board;
  handBackBoard(request: { station: string; platform: number }): void;
  placeTag(request: { request: TagRequest }): PlacedTag;
  extendTag(request: { id: string; until: number | null }): Tag;
  removeTag(request: { id: string; reason?: string }): Tag;
  changeArea(request: { command: AreaCommand }): void;
  switchAuto(request: { command: AutoCommand }): void;
  changeStack(request: { station: string; command: StackCommand }): Stack;
  acceptRemedy(request: { acceptance: RemedyAcceptance }): ConflictList;
  changeTerritory(request: NewTerritory): void;
  /** Users and logins are in the database, which the rules cannot reach. The web role changes them, and this records it. */
  recordAccountEvent(request: Extract<FactBody, { type: 'account' | 'login' }>): void;
}

export type ActionName = keyof Actions;
export type ActionRequest<Name extends ActionName> = Parameters<Actions[Name]>[0];
export type ActionResult<Name extends ActionName> = ReturnType<Actions[Name]>;

/** The actor needs any one of an action's rights. The action's route reads this table too, to refuse before it reads a body. */
export const ACTION_RIGHTS: Record<ActionName, readonly Right[]> = {
  submitCommand: ['command', 'links'],
  acknowledgeAlarms: ['alarms'],
  shelveAlarms: ['alarms'],
  unshelveAlarms: ['alarms'],
  correctTrainNumber: ['trains'],
  amendTimetable: ['timetable'],
  useTimetable: ['timetable'],
  showBoard: ['boards'],
  handBackBoard: ['boards'],
  placeTag: ['tags'],
  extendTag: ['tags'],
  removeTag: ['tags'],
  changeArea: ['command'],
  switchAuto: ['command'],
  changeStack: ['command'],
  acceptRemedy: ['command'],
  changeTerritory: ['territory'],
  recordAccountEvent: [],
};

export interface ActionCall<Name extends ActionName = ActionName> {
  name: Name;
  request: ActionRequest<Name>;
  user: string;
  /** Absent when the centre itself acts, as AUTO and stacks do. Rights and areas then do not apply. */
  rights?: readonly Right[];
  idempotencyKey?: string;
}

/** An action whose request has been resolved against the railway. Its optional parts tell the gate which checks apply. */
export interface PreparedAction<Result> {
  /** The one right that this request needs, where the action has several. */
  right?: Right;
  /** The station whose area the actor must hold. */
  station?: string;
  /** When the actor gave it, in wall time. It is refused once it is too old. */
  issuedAt?: number;
  /** The answer to an earlier call with this idempotency key, if there was one. */
  findRepeat?(key: string): Result | Refusal | undefined;
  /** The action's own rules. If it has this, `apply` must not refuse. */
  check?(): Refusal | undefined;
  /** Records a refusal, and returns the answer to give in its place. */
  recordRefusal?(refusal: Refusal): Result;
  /** Carries the action out and records it. It must not take effect in the field after `expires`. */
  apply(expires: Instant): Result | Refusal;
}
