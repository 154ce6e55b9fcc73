import {
  type Instant,
  isRefusal,
  trainNumberKey,
  type Refusal,
  refuse,
  type Train,
  type TrainCommand,
} from '@gwanje/contract';
import { type ElementRef, isTrack, refKey } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import type { TrainRegistry } from './train-registry';
import type { TrainFootprint } from './occupancy';
import { positionOn } from './position';
import type { NumberMessages } from './number-messages';

type CommandOf<Action> = Extract<TrainCommand, { action: Action }>;
type Note = { user: string; reason?: string };

type Result = Train[] | Refusal;

const inUse = ({ number, station, track }: Train): Refusal =>
  refuse('number-in-use.train', { number, station, track });

/** A person's corrections to train numbers. Each one also clears the doubt on the numbers that it touches. */
export class NumberCorrections {
  constructor(
    private readonly railway: RailwayModel,
    private readonly registry: TrainRegistry,
    private readonly messages: NumberMessages,
  ) {}

  apply(command: TrainCommand, user: string, now: Instant): { trains: Train[] } | Refusal {
    const note = { user, reason: command.reason || undefined };
    const result =
      command.action === 'insert' ? this.insert(command, note, now) : this.change(command, note, now);
    return Array.isArray(result) ? { trains: result } : result;
  }

  findTrain(number: string, id: string | undefined): Train | Refusal {
    const footprint = this.findFootprint(number, id);
    return isRefusal(footprint) ? footprint : this.registry.trainOf(footprint);
  }

  private change(command: Exclude<TrainCommand, CommandOf<'insert'>>, note: Note, now: Instant): Result {
    const footprint = this.findFootprint(command.number, command.id);
    if (isRefusal(footprint)) return footprint;
    const train = this.registry.trainOf(footprint);
    switch (command.action) {
      case 'modify': {
        const other = this.registry.withNumber(command.to).find((each) => each !== footprint);
        if (other) return inUse(this.registry.trainOf(other));
        const modified = this.rename(footprint, command.to, 'modified', note, now);
        this.messages.sendModified(modified, train.number, now, note.user);
        return [modified];
      }
      case 'exchange':
        return this.exchange(footprint, command, note, now);
      case 'move':
        return this.move(footprint, command, note, now);
      case 'delete':
        this.registry.end(footprint, 'deleted', now, note);
        this.messages.sendDeleted(train, now, note.user);
        return [train];
      case 'send':
        return this.messages.sendOnRequest(train, now, note.user) ?? [train];
      case 'confirm':
        if (footprint.state === 'lost') footprint.state = 'waiting';
        return [this.registry.write(footprint, 'confirmed', { doubt: null }, now, note)];
    }
  }

  private insert(command: CommandOf<'insert'>, note: Note, now: Instant): Result {
    const { registry } = this;
    const track = this.findTrack(command);
    if (isRefusal(track)) return track;
    const temporaryTrain = registry.occupancy.on(refKey(track)).find((each) => registry.isTemporary(each));
    const other = registry.withNumber(command.number).find((each) => each !== temporaryTrain);
    if (other) return inUse(registry.trainOf(other));

    const was = temporaryTrain && registry.trainOf(temporaryTrain).number;
    const footprint = temporaryTrain ?? registry.create([positionOn(track)], now);
    if (!temporaryTrain) this.setPresence(footprint, track, now);
    const train = this.rename(footprint, command.number, 'inserted', note, now);
    this.flagSharing(footprint, now);
    this.messages.sendPlaced(train, was, now, note.user);
    return [registry.trainOf(footprint)];
  }

  private exchange(
    footprint: TrainFootprint,
    command: CommandOf<'exchange'>,
    note: Note,
    now: Instant,
  ): Result {
    const other = this.findFootprint(command.with, undefined);
    if (isRefusal(other)) return other;
    if (other === footprint) return refuse('same-train');
    const [first, second] = [this.registry.trainOf(footprint), this.registry.trainOf(other)];
    const trains = [
      this.rename(footprint, second.number, 'exchanged', note, now, second.temporary),
      this.rename(other, first.number, 'exchanged', note, now, first.temporary),
    ];
    this.messages.sendExchanged(first, second, now, note.user);
    return trains;
  }

  private move(footprint: TrainFootprint, command: CommandOf<'move'>, note: Note, now: Instant): Result {
    const { registry } = this;
    const track = this.findTrack(command);
    if (isRefusal(track)) return track;
    const before = registry.trainOf(footprint);
    const temporaryTrain = registry.occupancy
      .on(refKey(track))
      .find((each) => each !== footprint && registry.isTemporary(each));
    // Keep the temporary number's tracks, which give the train's direction and length.
    const parts =
      temporaryTrain?.head.position.key === refKey(track)
        ? temporaryTrain.parts
        : [{ position: positionOn(track) }];
    if (temporaryTrain) registry.end(temporaryTrain, 'deleted', now, note);
    if (footprint.head.position.key !== refKey(track)) registry.occupancy.place(footprint, parts);
    this.setPresence(footprint, track, now);
    const train = this.rename(footprint, before.number, 'moved', note, now, before.temporary);
    this.flagSharing(footprint, now);
    if (before.station !== train.station) this.messages.sendDeleted(before, now, note.user);
    this.messages.sendPlaced(train, undefined, now, note.user);
    return [registry.trainOf(footprint)];
  }

  private setPresence(footprint: TrainFootprint, track: ElementRef, now: Instant): void {
    const occupied = this.railway.state('track', track)?.occupied ?? false;
    footprint.head.clearedMs = occupied ? undefined : now.monotonicMs;
    Object.assign(footprint, { state: occupied ? 'present' : 'waiting', steppedMs: now.monotonicMs });
  }

  private rename(
    footprint: TrainFootprint,
    number: string,
    event: 'inserted' | 'modified' | 'exchanged' | 'moved',
    note: Note,
    now: Instant,
    temporary = false,
  ): Train {
    const inRun = temporary ? { run: null, delayS: null } : this.registry.matchRun(footprint, number, now);
    return this.registry.write(footprint, event, { number, temporary, doubt: null, ...inRun }, now, note);
  }

  private flagSharing(footprint: TrainFootprint, now: Instant): void {
    const all = this.registry.occupancy
      .on(footprint.head.position.key)
      .filter(({ head }) => head.position.key === footprint.head.position.key);
    if (all.length > 1) for (const each of all) this.registry.markInDoubt(each, 'shared', now);
  }

  private findFootprint(number: string, id: string | undefined): TrainFootprint | Refusal {
    const [footprint, another] = this.registry
      .withNumber(number)
      .filter((each) => each.id === (id ?? each.id));
    const key = trainNumberKey(number);
    if (another) return refuse('number-ambiguous', { number: key });
    return footprint ?? refuse('no-such-train', { number: key });
  }

  private findTrack({ station, track: name, kind }: CommandOf<'insert' | 'move'>): ElementRef | Refusal {
    const elements = this.railway.topology.station(station)?.elements;
    if (!elements) return refuse('no-such-station', { station });
    const track = elements.find(
      (each) => isTrack(each) && each.name === name && each.kind === (kind ?? each.kind),
    );
    if (track) return { station, id: track.id };
    return refuse('no-such-element.track', { station, track: name });
  }
}
