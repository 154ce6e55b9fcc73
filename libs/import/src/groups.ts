/** Things that must stay together (a union-find). */
export class Groups<Member> {
  private readonly parents = new Map<Member, Member>();

  /** The same member for all of one group. */
  leader(member: Member): Member {
    let leader = member;
    for (let up = this.parents.get(leader); up !== undefined; up = this.parents.get(leader)) leader = up;
    if (leader !== member) this.parents.set(member, leader);
    return leader;
  }

  unite(members: readonly Member[]): void {
    const [first, ...others] = new Set(members.map((member) => this.leader(member)));
    if (first !== undefined) for (const other of others) this.parents.set(other, first);
  }

  split(members: Iterable<Member>): Member[][] {
    return [...groupBy(members, (member) => this.leader(member)).values()];
  }
}

export function groupBy<Member, Key>(
  members: Iterable<Member>,
  keyOf: (member: Member) => Key,
): Map<Key, Member[]> {
  const groups = new Map<Key, Member[]>();
  for (const member of members) {
    const key = keyOf(member);
    const group = groups.get(key);
    if (group) group.push(member);
    else groups.set(key, [member]);
  }
  return groups;
}

/** The member with the lowest measure; the first of equals. */
export function least<Member>(
  members: Iterable<Member>,
  measure: (member: Member) => number,
): Member | undefined {
  let best: { member: Member; value: number } | undefined;
  for (const member of members) {
    const value = measure(member);
    if (!best || value < best.value) best = { member, value };
  }
  return best?.member;
}

/** Works each answer out once. A large file has few different cells. */
export function remembering<Answer>(work: (text: string) => Answer): (text: string) => Answer {
  const known = new Map<string, Answer>();
  return (text) => {
    if (!known.has(text)) known.set(text, work(text));
    return known.get(text) as Answer;
  };
}
