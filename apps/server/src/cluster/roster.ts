import type { NodeRole } from '@gwanje/contract';

export interface Member {
  name: string;
  roles: NodeRole[];
  /** The version that it is running. */
  territory: number;
  /** The serial links whose ports it has. */
  serial: string[];
  /** It has been up long enough to be given links that another node is running well. */
  settled: boolean;
}

/** Who owns what, by lease ID. It is one key, so that every change to it is a single compare-and-set. */
export interface Roster {
  members: Record<string, Member>;
  control: string | null;
  links: Record<string, string>;
  /** The last nodes to end without leaving, for whoever has control to raise the alarm. */
  lost: { names: string[]; at: number } | null;
}

export interface RosterLink {
  /** It changes with the link's settings, so a changed link is released and claimed anew. */
  key: string;
  serial: boolean;
}

export const EMPTY_ROSTER: Roster = { members: {}, control: null, links: {}, lost: null };

export function without({ members, control, links, lost }: Roster, ids: readonly string[]): Roster {
  return {
    lost,
    members: Object.fromEntries(Object.entries(members).filter(([id]) => !ids.includes(id))),
    control: control !== null && ids.includes(control) ? null : control,
    links: Object.fromEntries(Object.entries(links).filter(([, id]) => !ids.includes(id))),
  };
}

/** What one node makes of the roster. It only ever claims what is free, and only ever releases what is its own. */
export function revised(roster: Roster, id: string, self: Member, wanted: readonly RosterLink[]): Roster {
  const members = { ...roster.members, [id]: self };
  const field = Object.entries(members).filter(([, { roles }]) => roles.includes('field'));
  // A node on another version may still be running the same line under another key.
  const agreed = field.every(([, { territory }]) => territory === self.territory);
  const settled = field.filter(([each, member]) => member.settled || each === id);

  const links = Object.fromEntries(Object.entries(roster.links).filter(([, owner]) => owner !== id));
  for (const link of wanted) {
    const owner = roster.links[link.key];
    const keeps = owner === id && (!agreed || favourite(link, settled) === id);
    if (keeps || (owner === undefined && agreed && favourite(link, field) === id)) links[link.key] = id;
  }
  return {
    ...roster,
    members,
    control: roster.control ?? (self.roles.includes('control') ? id : null),
    links,
  };
}

/** Rendezvous hashing: every node finds the same answer, and a node that comes or goes moves only its own share. */
export function favourite(
  { key, serial }: RosterLink,
  members: [id: string, member: Pick<Member, 'name' | 'serial'>][],
): string | undefined {
  // By the link's name alone, so that new settings leave it on its node.
  const link = key.replace(/@[^@]*$/, '');
  let best: { id: string; score: number } | undefined;
  for (const [id, { name, serial: ports }] of members) {
    if (serial && !ports.includes(key)) continue;
    const score = hashOf(`${name}/${link}`);
    if (!best || score > best.score || (score === best.score && id > best.id)) best = { id, score };
  }
  return best?.id;
}

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x85ebca6b);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}
