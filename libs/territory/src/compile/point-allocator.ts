import { type PointMapRules, type PointAddress, ADDRESSES_PER_TYPE } from '@gwanje/protocol';

const BITS_PER_BYTE = 8;

/** Assigns wire addresses to a point map's entries. An entry with no address of its own follows the previous one. */
export class PointAllocator {
  /** The next free address for each type of code. In a byte map it is counted in bits. */
  private readonly next = new Map<number, number>();
  private readonly used = new Set<number>();

  constructor(
    private readonly rules: PointMapRules,
    private readonly lastPlace: number,
  ) {}

  /** Returns the address, or an error message. */
  allocate(wanted: Partial<PointAddress>, wholeByte: boolean): PointAddress | string {
    const { code } = wanted;
    const place =
      this.rules.cells === 'codes' ? this.allocateCode(wanted) : this.allocateBits(wanted, wholeByte);
    return typeof place === 'string' || code === undefined ? place : { ...place, code };
  }

  private allocateCode({ at: requested, bit, code = '' }: Partial<PointAddress>): PointAddress | string {
    if (bit !== undefined) return 'a code has no "bit"';
    const { types } = this.rules;
    const type = (types?.findIndex((each) => code.startsWith(each)) ?? -1) + 1;
    if (types && type === 0) return `"code" must begin with one of ${types.join(', ')}`;
    const number = requested ?? this.next.get(type) ?? 1;
    this.next.set(type, number + 1);
    if (number > this.lastPlace)
      return `the chart goes past code ${this.lastPlace}, the last that can be sent`;
    const at = type * ADDRESSES_PER_TYPE + number;
    return this.claim(at, 1) ? { at } : `code ${number} is used twice`;
  }

  private allocateBits(wanted: Partial<PointAddress>, wholeByte: boolean): PointAddress | string {
    const { at: requested, bit } = wanted;
    if (wholeByte && bit !== undefined) return 'a whole byte has no "bit"';
    const next = this.next.get(0) ?? 0;
    const rounded = wholeByte || (bit !== undefined && bit < next % BITS_PER_BYTE) ? Math.ceil : Math.floor;
    const at = requested ?? rounded(next / BITS_PER_BYTE);
    const first =
      requested === undefined && bit === undefined && !wholeByte ? next : at * BITS_PER_BYTE + (bit ?? 0);
    const count = wholeByte ? BITS_PER_BYTE : 1;
    this.next.set(0, first + count);
    if (at > this.lastPlace) return `the chart goes past byte ${this.lastPlace}, the last that can be sent`;
    if (!this.claim(first, count))
      return `${wholeByte ? '' : `bit ${first % BITS_PER_BYTE} of `}byte ${at} is used twice`;
    return wholeByte ? { at } : { at, bit: first % BITS_PER_BYTE };
  }

  private claim(first: number, count: number): boolean {
    const before = this.used.size;
    for (let place = first; place < first + count; place++) this.used.add(place);
    return this.used.size === before + count;
  }
}
