import type { NodeRole } from '@gwanje/contract';

export interface RosterMember {
  name: string;
  roles: NodeRole[];
  /** The version of the territory that it runs. */
  territory: number;
  /** The keys of the serial links whose ports it has. */
  serial: string[];
  /** Whether it has been up long enough to take links over from a healthy node. */
  settled: boolean;
}

/** Which node owns what, by lease ID. It is stored under one key, so that every change is one compare-and-set. */
export interface Roster {
  members: Record<string, RosterMember>;
  control: string | null;
  links: Record<string, string>;
  /** The last nodes whose leases expired, for which the control node raises an alarm. */
  lost: { names: string[]; at: number } | null;
}

export interface RosterLink {
  /** The key changes with the link's settings, so a changed link is released and claimed again. */
  key: string;
  serial: boolean;
}

export const EMPTY_ROSTER: Roster = { members: {}, control: null, links: {}, lost: null };

export function removeMembers({ members, control, links, lost }: Roster, ids: readonly string[]): Roster {
  return {
    lost,
    members: Object.fromEntries(Object.entries(members).filter(([id]) => !ids.includes(id))),
    control: control !== null && ids.includes(control) ? null : control,
    links: Object.fromEntries(Object.entries(links).filter(([, id]) => !ids.includes(id))),
  };
}

/** The roster as the node `id` wants it. A node claims only what is free, and releases only what it owns. */
export function reviseRoster(
  roster: Roster,
  id: string,
  self: RosterMember,
  wanted: readonly RosterLink[],
): Roster {
  const members = { ...roster.members, [id]: self };
  const field = Object.entries(members).filter(([, { roles }]) => roles.includes('field'));
  // A node with another territory version may still be running the same line under another key.
  const sameTerritory = field.every(([, { territory }]) => territory === self.territory);
  const settled = field.filter(([each, member]) => member.settled || each === id);

  const links = Object.fromEntries(Object.entries(roster.links).filter(([, owner]) => owner !== id));
  for (const link of wanted) {
    const owner = roster.links[link.key];
    const keeps = owner === id && (!sameTerritory || preferredOwner(link, settled) === id);
    if (keeps || (owner === undefined && sameTerritory && preferredOwner(link, field) === id))
      links[link.key] = id;
  }
  const control = roster.control ?? (self.roles.includes('control') ? id : null);
  return { ...roster, members, control, links };
}

/** Rendezvous hashing: every node gets the same result, and a node that joins or leaves moves only its own share. */
export function preferredOwner(
  { key, serial }: RosterLink,
  members: [id: string, member: Pick<RosterMember, 'name' | 'serial'>][],
): string | undefined {
  // Only the link's name is hashed, so that a change of settings leaves it on its node.
  const link = key.replace(/@[^@]*$/, '');
  let best: { id: string; score: number } | undefined;
  for (const [id, { name, serial: ports }] of members) {
    if (serial && !ports.includes(key)) continue;
    const score = hashText(`${name}/${link}`);
    if (!best || score > best.score || (score === best.score && id > best.id)) best = { id, score };
  }
  return best?.id;
}

function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x85ebca6b);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}
