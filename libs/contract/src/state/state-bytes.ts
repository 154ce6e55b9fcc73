import { type Picture, statesIn, toPicture } from './picture';

const UNREPORTED = -1;

/** A station's state bytes by ID. A large territory has half a million; maps would use twenty times the memory. */
export class StateBytes {
  private firstId = 0;
  private bytes = new Int16Array(0);

  constructor(picture: Picture = []) {
    for (const [firstId, states] of picture) this.growToCover(firstId, firstId + states.length / 2);
    for (const [id, raw] of statesIn(picture)) this.bytes[id - this.firstId] = raw;
  }

  get(id: number): number | null {
    const raw = this.bytes[id - this.firstId] ?? UNREPORTED;
    return raw === UNREPORTED ? null : raw;
  }

  set(id: number, raw: number): void {
    this.growToCover(id, id + 1);
    this.bytes[id - this.firstId] = raw;
  }

  picture(): Picture {
    const reported: [number, number][] = [];
    this.bytes.forEach((raw, index) => raw !== UNREPORTED && reported.push([this.firstId + index, raw]));
    return toPicture(reported);
  }

  private growToCover(from: number, until: number): void {
    if (this.bytes.length === 0) this.firstId = from;
    const { firstId, bytes } = this;
    if (from >= firstId && until <= firstId + bytes.length) return;
    this.firstId = Math.min(from, firstId);
    this.bytes = new Int16Array(Math.max(until, firstId + bytes.length) - this.firstId).fill(UNREPORTED);
    this.bytes.set(bytes, firstId - this.firstId);
  }
}
