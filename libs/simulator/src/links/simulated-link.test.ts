import { expect, test } from 'vitest';
import { example } from '../testing/test-bench';
import { StationTrainer } from '../trainer/trainer';
import { SimulationWorld } from '../simulation-world';
import { SimulatedLink } from './simulated-link';

const jungang = example('jungang');
const POLL = Buffer.from('02000120C00603', 'hex');
const ACK = '02000131a60603';

/** The immediate replies to 200 polls, with the given trainer options. */
function poll(code: string, ...options: string[]) {
  const world = new SimulationWorld(jungang);
  const link = new SimulatedLink(
    world,
    jungang.links.find(({ name }) => name === code)!,
  );
  const trainer = new StationTrainer(world, [link]);
  for (const option of options) expect(trainer.choose(code, option)).toBeUndefined();
  link.end.lineOpened('main', 0);
  const outputs = Array.from({ length: 200 }, () => link.end.receive('main', POLL, 0));
  const replies = outputs.flatMap(({ writes }) =>
    writes.map(({ bytes }) => Buffer.from(bytes).toString('hex')),
  );
  return {
    replies: replies.length,
    acks: replies.filter((hex) => hex === ACK).length,
    deadline: outputs[0]!.deadline,
  };
}

test('link faults affect the replies, and end when chosen again', () => {
  const aboutSevenInTen = expect.closeTo(140, -1.6);
  expect(poll('YSU', 'link.silent')).toMatchObject({ replies: 0 });
  expect(poll('YSU', 'link.silent', 'link.silent', 'link.cutStandby')).toMatchObject({ acks: 200 });
  expect(poll('YSU', 'link.corrupt')).toMatchObject({ replies: 200, acks: aboutSevenInTen });
  expect(poll('YSU', 'link.loseReplies')).toMatchObject({ replies: aboutSevenInTen });
  expect(poll('YSU', 'link.delay')).toMatchObject({ replies: 0, deadline: 700 });
  expect(poll('YSU', 'link.restart')).toMatchObject({ replies: 200, acks: 0 });
});

test('an LDTS answers while either of its systems works', () => {
  expect(poll('DSO', 'link.ldts1').replies).toBe(200);
  expect(poll('DSO', 'link.ldts1', 'link.ldts2').replies).toBe(0);
  expect(poll('DSO', 'link.ldts1', 'link.ldts2', 'link.ldts1').replies).toBe(200);
});
