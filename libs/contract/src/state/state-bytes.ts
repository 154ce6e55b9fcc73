import { type Picture, statesIn, toPicture } from './picture';

const UNHEARD = -1;

/** A station's state bytes by ID. A nation has half a million, which as maps would take twenty times the room. */
export class StateBytes {
  private firstId = 0;
  private bytes = new Int16Array(0);

  constructor(picture: Picture = []) {
    for (const [firstId, states] of picture) this.cover(firstId, firstId + states.length / 2);
    for (const [id, raw] of statesIn(picture)) this.bytes[id - this.firstId] = raw;
  }

  get(id: number): number | null {
    const raw = this.bytes[id - this.firstId] ?? UNHEARD;
    return raw === UNHEARD ? null : raw;
  }

  set(id: number, raw: number): void {
    this.cover(id, id + 1);
    this.bytes[id - this.firstId] = raw;
  }

  picture(): Picture {
    const heard: [number, number][] = [];
    this.bytes.forEach((raw, index) => raw !== UNHEARD && heard.push([this.firstId + index, raw]));
    return toPicture(heard);
  }

  private cover(from: number, until: number): void {
    if (this.bytes.length === 0) this.firstId = from;
    const { firstId, bytes } = this;
    if (from >= firstId && until <= firstId + bytes.length) return;
    this.firstId = Math.min(from, firstId);
    this.bytes = new Int16Array(Math.max(until, firstId + bytes.length) - this.firstId).fill(UNHEARD);
    this.bytes.set(bytes, firstId - this.firstId);
  }
}
