import {
  ACTIONS,
  type PointMap,
  type ControlPoint,
  type PointMapRules,
  ELEMENT_KINDS,
  type ElementKind,
  encodeState,
  type Indication,
  INDICATIONS,
  type IndicationPoint,
  type PointAddress,
  type Profile,
  requestFor,
} from '@gwanje/protocol';
import type { Element } from '../model';
import type { DataPath } from '../problems';
import type { PointMapEntries, ControlEntry, IndicationEntry } from '../schema/point-map';
import { PointAllocator } from './point-allocator';
import { type NameResolver, type StationDraft, TRACKS } from './draft';

const WHOLE_BYTE = 0xff;
const flagsOf = (kind: ElementKind): readonly Indication[] => INDICATIONS[kind];

type Allocate = (wholeByte: boolean) => PointAddress | undefined;

interface PointMapContext {
  profile: Profile;
  rules: PointMapRules;
  lastPlace: number;
  home: StationDraft;
  names: NameResolver;
}

/** Compiles one link's point map (`chart` in the file), which says where each state and control is on the wire. */
export class PointMapCompiler {
  /** For each element, the bits of its state that the map covers so far. */
  private readonly mappedBits = new Map<Element, number>();
  private readonly reported = new Set<string>();

  constructor(private readonly context: PointMapContext) {}

  compile({ indications = [], controls = [], twcs }: PointMapEntries, path: DataPath): PointMap {
    const { profile, rules, home, names } = this.context;
    if (controls.length > 0 && !rules.hasControls)
      this.report([...path, 'controls'], `${profile} carries no controls`);
    if (twcs && !rules.hasTwcs) this.report([...path, 'twcs'], `${profile} carries no TWC telegrams`);
    const chart: PointMap = {
      indications: this.compileEntries(indications, [...path, 'indications'], (...row) =>
        this.compileIndication(...row),
      ),
      controls: this.compileEntries(rules.hasControls ? controls : [], [...path, 'controls'], (...row) =>
        this.compileControl(...row),
      ),
      elements: [...this.mappedBits.keys()].map(({ id, kind }) => [id, encodeState(kind, {})]),
      twcs: twcs?.map(
        (name, index) => names.findLocal(home, TRACKS, name, [...path, 'twcs', index])?.ref.id ?? 0,
      ),
    };
    if (this.mappedBits.size === 0 && !names.problems.hasErrors)
      this.report(path, 'the chart shows no element');
    for (const [{ kind, name }, bits] of this.mappedBits) {
      // Without the main flag, the console would show an invented "clear" or "stop" for the element.
      const main = flagsOf(kind).find(({ flag }) => ['occupied', 'proceed', 'set'].includes(flag));
      if (main && (bits & (1 << main.bit)) === 0)
        this.report(path, `the chart has ${kind} "${name}", but no entry that shows "${main.flag}" for it`);
    }
    return chart;
  }

  private compileEntries<Entry extends IndicationEntry | ControlEntry, Compiled>(
    entries: Entry[],
    path: DataPath,
    make: (entry: Entry, allocate: Allocate, path: DataPath) => Compiled | undefined,
  ): Compiled[] {
    const allocator = new PointAllocator(this.context.rules, this.context.lastPlace);
    return entries.flatMap((entry, index) => {
      const at = [...path, index];
      if (entry.element !== undefined && entry.elements)
        this.report(at, 'give "element" or "elements", not both');
      return (entry.elements ?? [entry.element]).flatMap((element, row) => {
        const allocate: Allocate = (wholeByte) => {
          const place = allocator.allocate(row === 0 ? entry : { code: entry.code }, wholeByte);
          return typeof place === 'string' ? this.report(at, place) : place;
        };
        return make({ ...entry, element }, allocate, at) ?? [];
      });
    });
  }

  private compileIndication(
    entry: IndicationEntry,
    allocate: Allocate,
    path: DataPath,
  ): IndicationPoint | undefined {
    const { rules, home, names } = this.context;
    const published = rules.types ? 'occupied' : rules.mnemonics?.[entry.code ?? ''];
    const shows = entry.shows ?? published;
    const place = allocate(shows === 'byte');
    if (!place) return undefined;
    const totals = entry.totals && names.findLocalTracks(home, entry.totals, [...path, 'totals']);
    const isModeFlag = flagsOf('mode').some(({ flag }) => flag === shows);
    if (entry.element === undefined && !isModeFlag) {
      if (entry.shows !== undefined) this.report(path, '"element" is missing');
      return { ...place, totals };
    }
    if (shows === undefined)
      return this.report(path, '"shows" is missing: say which flag of the element this is');
    if (shows === 'byte' && entry.inverted) return this.report(path, 'a whole byte cannot be "inverted"');
    const kinds = ELEMENT_KINDS.filter(
      (kind) => shows === 'byte' || flagsOf(kind).some(({ flag }) => flag === shows),
    );
    const element = this.findElement(entry, kinds, path, ({ kind }) => {
      const flags = flagsOf(kind).map(({ flag }) => flag);
      return `shows no "${shows}"; it has ${flags.join(', ')}`;
    });
    if (!element) return undefined;

    const row = flagsOf(element.kind).find(({ flag }) => flag === shows);
    const mask = row ? 1 << row.bit : WHOLE_BYTE;
    const before = this.mappedBits.get(element) ?? 0;
    if (before & mask)
      return this.report(path, `"${shows}" of ${element.kind} "${element.name}" is in the chart already`);
    this.mappedBits.set(element, before | mask);
    const whenSet = (row?.polarity === 'low') === (entry.inverted ?? false) ? mask : 0;
    return { ...place, shows: { id: element.id, flag: row?.flag, mask, whenSet }, totals };
  }

  private compileControl(entry: ControlEntry, allocate: Allocate, path: DataPath): ControlPoint | undefined {
    const { action } = entry;
    const { kinds, control, profiles } = ACTIONS[action];
    const place = allocate(false);
    if (!control || !profiles.includes(this.context.profile))
      return this.report(path, `${action} cannot be sent on ${this.context.profile} links`);
    if (entry.element === undefined && kinds.length > 0) return this.report(path, '"element" is missing');
    const targetKinds = kinds.length > 0 ? kinds : (['mode'] as const);
    const element = this.findElement(entry, targetKinds, path, () => `takes no ${action}`);
    const request = element && requestFor(action, element);
    if (!place || request?.type !== 'control') return undefined;
    return { ...place, control: { code: request.code, id: request.id, state: request.state } };
  }

  /** Finds the element that an entry names. An entry with no name refers to the mode element. */
  private findElement(
    { element: name, kind }: Pick<IndicationEntry, 'element' | 'kind'>,
    kinds: readonly ElementKind[],
    path: DataPath,
    describeMismatch: (namesake: Element) => string,
  ): Element | undefined {
    const { home, names } = this.context;
    if (name === undefined) return home.station.elements.find((each) => each.kind === 'mode');
    const family = { noun: kind ?? 'element', kinds: kind ? [kind] : ELEMENT_KINDS };
    const namesake = names.findLocal(home, family, name, path)?.element;
    if (!namesake) return undefined;
    const [only, another] = (home.byName.get(name) ?? []).filter(
      (each) => kinds.includes(each.kind) && each.kind === (kind ?? each.kind),
    );
    if (another)
      return this.report(
        path,
        `"${name}" is both a ${only?.kind} and a ${another.kind}; say which with "kind"`,
      );
    return only ?? this.report(path, `${namesake.kind} "${name}" ${describeMismatch(namesake)}`);
  }

  /** Reports each error once, even if many entries share it. */
  private report(path: DataPath, message: string): undefined {
    const key = message.startsWith('the chart') ? message : `${path.join('/')} ${message}`;
    if (!this.reported.has(key))
      this.context.names.problems.error(path, message, ['indications', 'elements', 'element', 'shows']);
    this.reported.add(key);
    return undefined;
  }
}
