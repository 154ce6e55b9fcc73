import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gwanje, ROOT, territoryFile } from '../testing/gwanje';
import { scratchFolder } from '../testing/scratch';

const demo = readFileSync(join(ROOT, 'examples/jungang.yaml'), 'utf8');
const line = territoryFile(
  demo.replace(
    /^timetable:[^]*/m,
    `timetable:
  trains:
    - { number: "0101", calls: [{ station: SWN, track: 2T, depart: "8:00" }, { station: GSU, track: 2T, arrive: "8:04" }] }
    - { number: "102", calls: [{ station: ASN, track: 3T, depart: "8:00" }, { station: GSU, track: 3T, arrive: "8:04" }] }`,
  ),
);

function disturbed(text: string, ...flags: string[]) {
  const path = join(scratchFolder(), 'trouble.yaml');
  writeFileSync(path, text);
  return gwanje(['rehearse', line, '--disturbances', path, ...flags]);
}

test('rehearse reports delays, and where and why a train was stuck', async () => {
  const { code, stdout, stderr } = await disturbed(
    `\uFEFFdelays: [{ train: 101, min: 5 }]\r\nfaults: [{ at: 7:00, forMin: 600, station: GSU, element: 2A, fault: failed }]\r\n`,
    '--json',
  );
  expect([code, stderr]).toEqual([1, expect.stringContaining('1 train did not complete')]);
  expect(JSON.parse(stdout)).toMatchObject({
    trains: 2,
    completed: 1,
    onTime: 0,
    faults: 1,
    latest: [{ number: '0101' }],
    stuck: [{ number: '102', station: 'GSU', track: 'B016T', why: 'It stood at signal 2A. 2A has failed' }],
  });
});

test('rehearse names what is wrong with its input', async () => {
  const [file, fault, empty, none] = await Promise.all([
    disturbed('delays: [{ train: 7, min: 1 }, { train: 102, station: DSO, min: 1 }]'),
    disturbed('faults: [{ at: 8:00, forMin: 5, station: GSU, element: 21, fault: melted }]'),
    disturbed('# nothing\r'),
    gwanje(['rehearse', join(ROOT, 'examples/minimal.yaml')]),
  ]);
  expect([file, fault, empty, none].map(({ code }) => code)).toEqual([1, 1, 1, 1]);
  expect(file.stderr).toMatch(/delays\[0\]: the timetable has no train 7\n.*train 102 does not stop at DSO/);
  expect(fault.stderr).toContain('21 has no fault "melted"; it has failed, relayFailed');
  expect(empty.stderr).toContain('trouble.yaml is empty');
  expect(none.stderr).toContain('has no timetable to rehearse');
});

test('a line made of layouts alone runs its trains, which cross on the single line', async () => {
  const { stdout } = await gwanje([
    'rehearse',
    join(ROOT, 'examples/branch.yaml'),
    '--until',
    '0:50',
    '--json',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ trains: 5, completed: 5, onTime: 5 });
});
