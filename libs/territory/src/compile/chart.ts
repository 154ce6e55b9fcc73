import {
  ACTIONS,
  type Chart,
  type ChartedControl,
  type ChartRules,
  ELEMENT_KINDS,
  type ElementKind,
  encodeState,
  type Indication,
  INDICATIONS,
  type Indicator,
  type Place,
  type Profile,
  requestFor,
} from '@gwanje/protocol';
import type { Element } from '../model';
import type { Path } from '../problems';
import type { ChartEntries, ControlEntry, IndicationEntry } from '../schema/chart';
import { Places } from './chart-places';
import { type Names, type StationDraft, TRACKS } from './draft';

const WHOLE = 0xff;
const flagsOf = (kind: ElementKind): readonly Indication[] => INDICATIONS[kind];

interface Setup {
  profile: Profile;
  rules: ChartRules;
  lastPlace: number;
  home: StationDraft;
  names: Names;
}

/** Resolves one link's chart. */
export class ChartReader {
  /** By element, the bits of its state that the chart gives. */
  private readonly given = new Map<Element, number>();
  private readonly told = new Set<string>();

  constructor(private readonly setup: Setup) {}

  read({ indications = [], controls = [], twcs }: ChartEntries, path: Path): Chart {
    const { profile, rules, home, names } = this.setup;
    if (controls.length > 0 && !rules.hasControls)
      this.fault([...path, 'controls'], `${profile} carries no controls`);
    if (twcs && !rules.hasTwcs) this.fault([...path, 'twcs'], `${profile} carries no TWC telegrams`);
    const chart: Chart = {
      indications: this.each(indications, [...path, 'indications'], (...row) => this.indication(...row)),
      controls: this.each(rules.hasControls ? controls : [], [...path, 'controls'], (...row) =>
        this.control(...row),
      ),
      elements: [...this.given.keys()].map(({ id, kind }) => [id, encodeState(kind, {})]),
      twcs: twcs?.map((name, index) => names.own(home, TRACKS, name, [...path, 'twcs', index])?.ref.id ?? 0),
    };
    if (this.given.size === 0 && !names.problems.hasErrors) this.fault(path, 'the chart shows no element');
    for (const [{ kind, name }, bits] of this.given) {
      // Its other flags would be shown beside a made-up "clear" or "stop".
      const main = flagsOf(kind).find(({ flag }) => ['occupied', 'proceed', 'set'].includes(flag));
      if (main && (bits & (1 << main.bit)) === 0)
        this.fault(path, `the chart has ${kind} "${name}", but no entry that shows "${main.flag}" for it`);
    }
    return chart;
  }

  private each<Entry extends IndicationEntry | ControlEntry, Made>(
    entries: Entry[],
    path: Path,
    make: (entry: Entry, take: (wholeByte: boolean) => Place | undefined, path: Path) => Made | undefined,
  ): Made[] {
    const places = new Places(this.setup.rules, this.setup.lastPlace);
    return entries.flatMap((entry, index) => {
      const at = [...path, index];
      if (entry.element !== undefined && entry.elements)
        this.fault(at, 'give "element" or "elements", not both');
      return (entry.elements ?? [entry.element]).flatMap((element, row) => {
        const take = (wholeByte: boolean): Place | undefined => {
          const place = places.take(row === 0 ? entry : { code: entry.code }, wholeByte);
          return typeof place === 'string' ? this.fault(at, place) : place;
        };
        return make({ ...entry, element }, take, at) ?? [];
      });
    });
  }

  private indication(
    entry: IndicationEntry,
    take: (whole: boolean) => Place | undefined,
    path: Path,
  ): Indicator | undefined {
    const { rules, home, names } = this.setup;
    const published = rules.types ? 'occupied' : rules.mnemonics?.[entry.code ?? ''];
    const shows = entry.shows ?? published;
    const place = take(shows === 'byte');
    if (!place) return undefined;
    const totals = entry.totals?.flatMap(
      (name, index) => names.own(home, TRACKS, name, [...path, 'totals', index])?.ref.id ?? [],
    );
    const ofMode = flagsOf('mode').some(({ flag }) => flag === shows);
    if (entry.element === undefined && !ofMode) {
      if (entry.shows !== undefined) this.fault(path, '"element" is missing');
      return { ...place, totals };
    }
    if (shows === undefined)
      return this.fault(path, '"shows" is missing: say which flag of the element this is');
    if (shows === 'byte' && entry.inverted) return this.fault(path, 'a whole byte cannot be "inverted"');
    const kinds = ELEMENT_KINDS.filter(
      (kind) => shows === 'byte' || flagsOf(kind).some(({ flag }) => flag === shows),
    );
    const element = this.find(entry, kinds, path, ({ kind }) => {
      const flags = flagsOf(kind).map(({ flag }) => flag);
      return `shows no "${shows}"; it has ${flags.join(', ')}`;
    });
    if (!element) return undefined;

    const row = flagsOf(element.kind).find(({ flag }) => flag === shows);
    const mask = row ? 1 << row.bit : WHOLE;
    const before = this.given.get(element) ?? 0;
    if (before & mask)
      return this.fault(path, `"${shows}" of ${element.kind} "${element.name}" is in the chart already`);
    this.given.set(element, before | mask);
    const whenSet = (row?.polarity === 'low') === (entry.inverted ?? false) ? mask : 0;
    return { ...place, shows: { id: element.id, flag: row?.flag, mask, whenSet }, totals };
  }

  private control(
    entry: ControlEntry,
    take: (whole: boolean) => Place | undefined,
    path: Path,
  ): ChartedControl | undefined {
    const { action } = entry;
    const { kinds, control, profiles } = ACTIONS[action];
    const place = take(false);
    if (!control || !profiles.includes(this.setup.profile))
      return this.fault(path, `${action} cannot be sent on ${this.setup.profile} links`);
    if (entry.element === undefined && kinds.length > 0) return this.fault(path, '"element" is missing');
    const element = this.find(entry, kinds.length > 0 ? kinds : ['mode'], path, () => `takes no ${action}`);
    const request = element && requestFor(action, element);
    if (!place || request?.type !== 'control') return undefined;
    return { ...place, control: { code: request.code, id: request.id, state: request.state } };
  }

  /** With no name, the mode element. */
  private find(
    { element: name, kind }: Pick<IndicationEntry, 'element' | 'kind'>,
    kinds: readonly ElementKind[],
    path: Path,
    whyNot: (namesake: Element) => string,
  ): Element | undefined {
    const { home, names } = this.setup;
    if (name === undefined) return home.station.elements.find((each) => each.kind === 'mode');
    const family = { noun: kind ?? 'element', kinds: kind ? [kind] : ELEMENT_KINDS };
    const namesake = names.own(home, family, name, path)?.element;
    if (!namesake) return undefined;
    const [only, another] = (home.byName.get(name) ?? []).filter(
      (each) => kinds.includes(each.kind) && each.kind === (kind ?? each.kind),
    );
    if (another)
      return this.fault(
        path,
        `"${name}" is both a ${only?.kind} and a ${another.kind}; say which with "kind"`,
      );
    return only ?? this.fault(path, `${namesake.kind} "${name}" ${whyNot(namesake)}`);
  }

  /** Each fault is told once, though many entries may share it. */
  private fault(path: Path, message: string): undefined {
    const key = message.startsWith('the chart') ? message : `${path.join('/')} ${message}`;
    if (!this.told.has(key))
      this.setup.names.problems.error(path, message, ['indications', 'elements', 'element', 'shows']);
    this.told.add(key);
    return undefined;
  }
}
