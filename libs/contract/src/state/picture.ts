/** State bytes in runs of consecutive IDs: the first ID, then two hex digits for each element. */
export type Picture = [firstId: number, states: string][];

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** The `[id, raw]` pairs must be in ID order. */
export function toPicture(states: Iterable<readonly [number, number]>): Picture {
  const runs: [number, string[]][] = [];
  for (const [id, raw] of states) {
    let run = runs.at(-1);
    if (!run || run[0] + run[1].length !== id) runs.push((run = [id, []]));
    run[1].push(HEX[raw] ?? '00');
  }
  return runs.map(([firstId, bytes]) => [firstId, bytes.join('')]);
}

export function* statesIn(picture: Picture): Generator<[id: number, raw: number]> {
  for (const [firstId, states] of picture) {
    for (let index = 0; index * 2 < states.length; index++) {
      yield [firstId + index, parseInt(states.slice(index * 2, index * 2 + 2), 16)];
    }
  }
}
