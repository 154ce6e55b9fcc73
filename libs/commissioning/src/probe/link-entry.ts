import { dialectInUse } from '@gwanje/protocol';
import type { LinkEntry } from '@gwanje/territory';
import { Document, isScalar, visit } from 'yaml';
import type { ProbeResult } from './probe';

/** An entry for a territory's `links`. The codes are placeholders, since a station cannot tell its name. */
export function linkEntryOf({ profile, dialect, stationNos }: ProbeResult, address: string): LinkEntry {
  return {
    name: 'NEW',
    profile,
    stations:
      stationNos.length > 0
        ? stationNos.map((stationNo) => ({ code: `STN${stationNo}`, stationNo }))
        : [{ code: 'STN' }],
    main: address,
    dialect: dialectInUse({ profile, dialect }),
  };
}

/** Formats a probe's result as valid YAML, so that all of it can be pasted into a territory file. */
export function describeFinding(finding: ProbeResult, address: string): string {
  const document = new Document({ links: [linkEntryOf(finding, address)] });
  visit(document, {
    Map(_, map) {
      map.flow = map.items.some(({ key }) => isScalar(key) && (key.value === 'code' || key.value === 'crc'));
    },
  });
  const comments = [
    "Put the link's name and your own station codes in place of NEW and STN.",
    ...finding.undetermined.map(
      ({ setting, why }) => `Could not tell ${setting}, so it has its default: ${why}.`,
    ),
    ...finding.remarks,
  ];
  return document.toString({ lineWidth: 0 }) + comments.map((comment) => `# ${comment}`).join('\n');
}
