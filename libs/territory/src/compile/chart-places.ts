import { type ChartRules, type Place, PLACES_IN_A_TYPE } from '@gwanje/protocol';

const BITS = 8;

/** Hands out the places of a chart's list, each after the one before unless it says otherwise. */
export class Places {
  /** By type of code. In a byte map, places are counted in bits. */
  private readonly next = new Map<number, number>();
  private readonly taken = new Set<number>();

  constructor(
    private readonly rules: ChartRules,
    private readonly lastPlace: number,
  ) {}

  /** A place, or what is wrong with the one asked for. */
  take({ at, bit, code }: Partial<Place>, wholeByte: boolean): Place | string {
    const place = this.rules.cells === 'codes' ? this.code(at, bit, code) : this.inMap(at, bit, wholeByte);
    return typeof place === 'string' || code === undefined ? place : { ...place, code };
  }

  private code(asked: number | undefined, bit: number | undefined, code = ''): Place | string {
    if (bit !== undefined) return 'a code has no "bit"';
    const { types } = this.rules;
    const type = (types?.findIndex((each) => code.startsWith(each)) ?? -1) + 1;
    if (types && type === 0) return `"code" must begin with one of ${types.join(', ')}`;
    const number = asked ?? this.next.get(type) ?? 1;
    this.next.set(type, number + 1);
    if (number > this.lastPlace)
      return `the chart goes past code ${this.lastPlace}, the last that can be sent`;
    const at = type * PLACES_IN_A_TYPE + number;
    return this.claim(at, 1) ? { at } : `code ${number} is used twice`;
  }

  private inMap(asked: number | undefined, bit: number | undefined, wholeByte: boolean): Place | string {
    if (wholeByte && bit !== undefined) return 'a whole byte has no "bit"';
    const next = this.next.get(0) ?? 0;
    const rounded = wholeByte || (bit !== undefined && bit < next % BITS) ? Math.ceil : Math.floor;
    const at = asked ?? rounded(next / BITS);
    const first = asked === undefined && bit === undefined && !wholeByte ? next : at * BITS + (bit ?? 0);
    const count = wholeByte ? BITS : 1;
    this.next.set(0, first + count);
    if (at > this.lastPlace) return `the chart goes past byte ${this.lastPlace}, the last that can be sent`;
    if (!this.claim(first, count))
      return `${wholeByte ? '' : `bit ${first % BITS} of `}byte ${at} is used twice`;
    return wholeByte ? { at } : { at, bit: first % BITS };
  }

  private claim(first: number, count: number): boolean {
    const before = this.taken.size;
    for (let place = first; place < first + count; place++) this.taken.add(place);
    return this.taken.size === before + count;
  }
}
