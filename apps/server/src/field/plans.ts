import { LINE_NAMES, type LineName } from '@gwanje/contract';
import type { Link, Territory } from '@gwanje/territory';
import { type Address, parseAddress } from '@gwanje/transport';
import type { LinkPlan } from './worker-messages';

const LINKS_PER_WORKER = 500;
/** So that one crash never takes the whole railway. */
const FEWEST_WORKERS = 2;

/** Shares the links among workers, with their polls spread evenly over the period. */
export function planWorkers({ links, stations, timeZone }: Territory): LinkPlan[][] {
  const elementIds = new Map(stations.map(({ code, elements }) => [code, elements.map(({ id }) => id)]));
  const plans = links.map((link, index): LinkPlan => {
    const { name, profile, dialect, pollMs } = link;
    const addresses = addressesOf(link);
    const lines = Object.fromEntries(addresses.map(([line, { baud }]) => [line, { baud }]));
    const config = {
      ...{ name, profile, dialect, pollMs, timeZone },
      phaseMs: Math.floor((pollMs * index) / links.length),
      lines: { main: {}, ...lines },
      stations: link.stations.map((station) => ({
        ...station,
        elementIds: elementIds.get(station.code) ?? [],
      })),
    };
    return { config, addresses };
  });
  const count = Math.min(plans.length, Math.max(FEWEST_WORKERS, Math.ceil(plans.length / LINKS_PER_WORKER)));
  return Array.from({ length: count }, (_, worker) => plans.filter((_, index) => index % count === worker));
}

function addressesOf(link: Link): [LineName, Address][] {
  return LINE_NAMES.filter((line) => link[line] !== undefined).map((line) => {
    const parsed = parseAddress(link[line] ?? '');
    if (!parsed.ok) throw new Error(`Link ${link.name}: ${parsed.problem}`);
    return [line, parsed.address];
  });
}
