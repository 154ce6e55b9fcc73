import { type Explanation, type Instant, numberKey, type Train, type TrainCommand } from '@gwanje/contract';
import { type ElementRef, isTrack, refKey } from '@gwanje/territory';
import { explain, noSuchStation } from '../commands/target';
import type { Plant } from '../plant';
import type { Progress } from '../timetable/progress';
import type { TrainBook } from './book';
import type { Rake } from './occupancy';
import { positionOn } from './position';
import type { StationMessages } from './station-messages';

export type Corrected = { trains: Train[] } | { refusal: Explanation };

type Of<Action> = Extract<TrainCommand, { action: Action }>;
type Note = { user: string; reason?: string };

const inUse = ({ number, station, track }: Train): Explanation =>
  explain(
    'number-in-use',
    `Train ${number} is at ${station} ${track} already`,
    `열차 ${number}은(는) 이미 ${station} ${track}에 있습니다`,
  );

/** What a supervisor does to train numbers. Each correction also vouches for the numbers that it touches. */
export class Corrections {
  constructor(
    private readonly plant: Plant,
    private readonly book: TrainBook,
    private readonly progress: Progress,
    private readonly messages: StationMessages,
  ) {}

  apply(command: TrainCommand, user: string, now: Instant): Corrected {
    const note = { user, reason: command.reason || undefined };
    const result =
      command.action === 'insert' ? this.insert(command, note, now) : this.change(command, note, now);
    return Array.isArray(result) ? { trains: result } : { refusal: result };
  }

  trainNumbered(number: string, id: string | undefined): Train | Explanation {
    const rake = this.find(number, id);
    return 'code' in rake ? rake : this.book.trainOf(rake);
  }

  private change(
    command: Exclude<TrainCommand, Of<'insert'>>,
    note: Note,
    now: Instant,
  ): Train[] | Explanation {
    const rake = this.find(command.number, command.id);
    if ('code' in rake) return rake;
    const train = this.book.trainOf(rake);
    switch (command.action) {
      case 'modify': {
        const other = this.book.withNumber(command.to).find((each) => each !== rake);
        if (other) return inUse(this.book.trainOf(other));
        const modified = this.rename(rake, command.to, 'modified', note, now);
        this.messages.modified(modified, train.number, now, note.user);
        return [modified];
      }
      case 'exchange':
        return this.exchange(rake, command, note, now);
      case 'move':
        return this.move(rake, command, note, now);
      case 'delete':
        this.book.end(rake, 'deleted', now, note);
        this.messages.deleted(train, now, note.user);
        return [train];
      case 'send':
        return this.messages.sendOnRequest(train, now, note.user) ?? [train];
      case 'confirm':
        if (rake.state === 'lost') rake.state = 'waiting';
        return [this.book.write(rake, 'confirmed', { doubt: null }, now, note)];
    }
  }

  private insert(command: Of<'insert'>, note: Note, now: Instant): Train[] | Explanation {
    const { book } = this;
    const track = this.trackOf(command);
    if ('code' in track) return track;
    const nameless = book.occupancy.on(refKey(track)).find((each) => book.isTemporary(each));
    const other = book.withNumber(command.number).find((each) => each !== nameless);
    if (other) return inUse(book.trainOf(other));

    const was = nameless && book.trainOf(nameless).number;
    const rake = nameless ?? book.create([{ position: positionOn(track) }], now);
    if (!nameless) this.settleOn(rake, track, now);
    const train = this.rename(rake, command.number, 'inserted', note, now);
    this.flagSharing(rake, now);
    this.messages.placed(train, was, now, note.user);
    return [book.trainOf(rake)];
  }

  private exchange(rake: Rake, command: Of<'exchange'>, note: Note, now: Instant): Train[] | Explanation {
    const other = this.find(command.with, undefined);
    if ('code' in other) return other;
    if (other === rake)
      return explain(
        'same-train',
        'A number cannot be exchanged with itself',
        '같은 열차끼리는 교환할 수 없습니다',
      );
    const [first, second] = [this.book.trainOf(rake), this.book.trainOf(other)];
    const trains = [
      this.rename(rake, second.number, 'exchanged', note, now, second.temporary),
      this.rename(other, first.number, 'exchanged', note, now, first.temporary),
    ];
    this.messages.exchanged(first, second, now, note.user);
    return trains;
  }

  private move(rake: Rake, command: Of<'move'>, note: Note, now: Instant): Train[] | Explanation {
    const { book } = this;
    const track = this.trackOf(command);
    if ('code' in track) return track;
    const before = book.trainOf(rake);
    const nameless = book.occupancy.on(refKey(track)).find((each) => each !== rake && book.isTemporary(each));
    // A temporary number knows which way its train is running, and how long it is.
    const parts =
      nameless?.head.position.key === refKey(track) ? nameless.parts : [{ position: positionOn(track) }];
    if (nameless) book.end(nameless, 'deleted', now, note);
    if (rake.head.position.key !== refKey(track)) book.occupancy.place(rake, parts);
    this.settleOn(rake, track, now);
    const train = this.rename(rake, before.number, 'moved', note, now, before.temporary);
    this.flagSharing(rake, now);
    if (before.station !== train.station) this.messages.deleted(before, now, note.user);
    this.messages.placed(train, undefined, now, note.user);
    return [book.trainOf(rake)];
  }

  private settleOn(rake: Rake, track: ElementRef, now: Instant): void {
    const occupied = this.plant.state('track', track)?.occupied ?? false;
    rake.head.goneMs = occupied ? undefined : now.monotonicMs;
    Object.assign(rake, { state: occupied ? 'present' : 'waiting', steppedMs: now.monotonicMs });
  }

  private rename(
    rake: Rake,
    number: string,
    event: 'inserted' | 'modified' | 'exchanged' | 'moved',
    note: Note,
    now: Instant,
    temporary = false,
  ): Train {
    const run = temporary ? undefined : this.book.entrances.claim(number, now);
    const changes = {
      number,
      temporary,
      doubt: null,
      ...this.progress.startOf(run, rake.head.position, now),
    };
    return this.book.write(rake, event, changes, now, note);
  }

  private flagSharing(rake: Rake, now: Instant): void {
    const all = this.book.occupancy
      .on(rake.head.position.key)
      .filter(({ head }) => head.position.key === rake.head.position.key);
    if (all.length > 1) for (const each of all) this.book.doubt(each, 'shared', now);
  }

  private find(number: string, id: string | undefined): Rake | Explanation {
    const [rake, another] = this.book.withNumber(number).filter((each) => each.id === (id ?? each.id));
    const key = numberKey(number);
    if (another)
      return explain(
        'number-ambiguous',
        `Two trains have the number ${key}; say which with "id"`,
        `${key}번 열차가 둘입니다. "id"로 지정하십시오`,
      );
    return rake ?? explain('no-such-train', `There is no train ${key}`, `열차 ${key}이(가) 없습니다`);
  }

  private trackOf({ station, track: name, kind }: Of<'insert' | 'move'>): ElementRef | Explanation {
    const elements = this.plant.topology.station(station)?.elements;
    if (!elements) return noSuchStation(station);
    const track = elements.find(
      (each) => isTrack(each) && each.name === name && each.kind === (kind ?? each.kind),
    );
    if (track) return { station, id: track.id };
    return explain(
      'no-such-element',
      `${station} has no track "${name}"`,
      `${station}에 궤도 "${name}"이(가) 없습니다`,
    );
  }
}
