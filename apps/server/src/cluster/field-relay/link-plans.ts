import type { LinkPlan } from '@gwanje/field';

/** A link's key in the roster. It changes when the link's settings change. */
export const linkKey = ({ config, signature }: LinkPlan): string => `${config.name}@${signature.slice(0, 8)}`;

export const stationCodesOf = ({ config }: LinkPlan): string[] => config.stations.map(({ code }) => code);

export const serialPortsOf = ({ addresses }: LinkPlan): string[] =>
  addresses.flatMap(([, address]) => (address.type === 'serial' ? address.path : []));
