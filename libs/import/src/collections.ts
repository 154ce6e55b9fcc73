/** Disjoint sets of members. */
export class UnionFind<Member> {
  private readonly parents = new Map<Member, Member>();

  /** The representative of a member's set. */
  find(member: Member): Member {
    let leader = member;
    for (let up = this.parents.get(leader); up !== undefined; up = this.parents.get(leader)) leader = up;
    if (leader !== member) this.parents.set(member, leader);
    return leader;
  }

  union(members: readonly Member[]): void {
    const [first, ...others] = new Set(members.map((member) => this.find(member)));
    if (first !== undefined) for (const other of others) this.parents.set(other, first);
  }

  partition(members: Iterable<Member>): Member[][] {
    return [...groupBy(members, (member) => this.find(member)).values()];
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

/** Caches results by text. A large file has few distinct cells. */
export function memoize<Result>(compute: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    if (!known.has(text)) known.set(text, compute(text));
    return known.get(text) as Result;
  };
}
