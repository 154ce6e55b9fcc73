import {
  ACTION_NAMES,
  ACTIONS,
  type PointMapRules,
  type Indication,
  INDICATIONS,
  type Profile,
} from '@gwanje/protocol';
import { isTrack } from '../elements';
import type { Element, Station } from '../model';
import type { PointMapEntries, IndicationEntry } from '../schema/point-map';

/** The point map of a link that has none: everything that the protocol can carry, in element ID order. */
export function defaultPointMap(station: Station, profile: Profile, rules: PointMapRules): PointMapEntries {
  const { elements } = station;
  const indicationsOf = (element: Element): IndicationEntry[] => {
    const named = { element: element.name, kind: element.kind };
    if (rules.types) return isTrack(element) ? [{ ...named, code: rules.types[0] }] : [];
    const flags: readonly Indication[] = INDICATIONS[element.kind];
    return rules.cells === 'bytes'
      ? [{ ...named, shows: 'byte' }]
      : flags.map(({ flag }) => ({ ...named, shows: flag }));
  };
  const controls = ACTION_NAMES.flatMap((action) => {
    const { kinds, control, profiles } = ACTIONS[action];
    if (!control || !profiles.includes(profile)) return [];
    if (kinds.length === 0) return [{ action }];
    return elements
      .filter(({ kind }) => kinds.includes(kind))
      .map(({ name, kind }) => ({ action, element: name, kind }));
  });
  const platforms = elements.filter((element) => element.kind === 'track').map(({ name }) => name);
  return {
    indications: elements.flatMap(indicationsOf),
    controls,
    twcs: rules.hasTwcs && platforms.slice(0, 256),
  };
}
