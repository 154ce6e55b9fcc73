import type { RelatedProfile, Terms } from '@gwanje/protocol';
import type { Path } from '../problems';
import type { LinkEntry } from '../schema/territory';
import type { Names } from './draft';

export function resolveTerms(entry: LinkEntry, _profile: RelatedProfile, _path: Path, names: Names): Terms {
  const home = names.stations.get(entry.stations[0]?.code ?? '');
  return { settings: {}, modeId: home?.station.elements.find(({ kind }) => kind === 'mode')?.id ?? 0 };
}
