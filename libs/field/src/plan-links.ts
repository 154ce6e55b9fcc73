import { createHash } from 'node:crypto';
import { LINE_NAMES, type LineName } from '@gwanje/contract';
import { type Link, linkSignatures, type Territory } from '@gwanje/territory';
import { type Address, parseAddress } from '@gwanje/transport';
import type { LinkPlan } from './worker-messages';

/** Waking a process costs more than a poll, so poll phases are rounded to this step and share a wake-up. */
const PHASE_STEP_MS = 5;

/** What a worker needs to run each link, with the polls spread evenly over the period. */
export function planLinks(territory: Territory): LinkPlan[] {
  const { links, stations, timeZone } = territory;
  const elementIds = new Map(stations.map(({ code, elements }) => [code, elements.map(({ id }) => id)]));
  const signatures = linkSignatures(territory);
  return links.map((link, index): LinkPlan => {
    const { name, profile, dialect, terms, pollMs } = link;
    const addresses = addressesOf(link);
    const lines = Object.fromEntries(addresses.map(([line, { baud }]) => [line, { baud }]));
    const config = {
      name,
      profile,
      dialect,
      terms,
      pollMs,
      timeZone,
      phaseMs: Math.floor((pollMs * index) / links.length / PHASE_STEP_MS) * PHASE_STEP_MS,
      lines: { main: {}, ...lines },
      stations: link.stations.map((station) => ({
        ...station,
        elementIds: elementIds.get(station.code) ?? [],
      })),
    };
    const signature = createHash('sha256')
      .update(signatures.get(name) ?? '')
      .digest('base64');
    return { config, addresses, signature };
  });
}

function addressesOf(link: Link): [LineName, Address][] {
  return LINE_NAMES.filter((line) => link[line] !== undefined).map((line) => {
    const parsed = parseAddress(link[line] ?? '');
    if (!parsed.ok) throw new Error(`Link ${link.name}: ${parsed.problem}`);
    return [line, parsed.address];
  });
}
