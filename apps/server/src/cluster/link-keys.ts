import type { LinkPlan } from '@gwanje/field';

/** A link's name in the roster. It changes with the link's settings. */
export const keyOf = ({ config, signature }: LinkPlan): string => `${config.name}@${signature.slice(0, 8)}`;

export const codesOf = ({ config }: LinkPlan): string[] => config.stations.map(({ code }) => code);

export const serialPortsOf = ({ addresses }: LinkPlan): string[] =>
  addresses.flatMap(([, address]) => (address.type === 'serial' ? address.path : []));
