// The long runs behind the figures in docs/: `npm run proof` makes them all, and `npm run proof -- NAME...` some.
import { parseArgs } from 'node:util';
import { graph } from './proofs/graph.js';
import { links } from './proofs/links.js';
import * as rehearsals from './proofs/rehearsals.js';

const PROOFS = { links, graph, ...rehearsals };

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { exchanges: text, seed: text, days: text },
});
const names = positionals.length > 0 ? positionals : Object.keys(PROOFS);
const unknown = names.find((name) => !Object.hasOwn(PROOFS, name));
if (unknown) {
  console.error(`There is no proof "${unknown}"; there are ${Object.keys(PROOFS).join(', ')}.`);
  process.exit(2);
}
for (const name of names) {
  console.log(`\n${name}`);
  await PROOFS[name](values);
}
