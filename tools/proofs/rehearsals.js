// Each of these runs the built `gwanje rehearse`, prints what it reports, and fails if a target is missed.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { importSource, inRoot } from './source.js';

const PROGRAM = inRoot('dist/gwanje.js');
const DEMO = inRoot('examples/jungang.yaml');
const DELAYS = ['--disturbances', inRoot('examples/disturbances/delays.yaml')];
const DETECTION = ['--disturbances', inRoot('examples/disturbances/detection.yaml')];
const LEAST_TIMES_REAL_TIME = 1000;

export async function demo({ seed }) {
  const total = await rehearse([DEMO], seed, 1);
  assert.ok(total.trains >= 200 && total.onTime >= 0.99 * total.trains, 'too few trains were on time');
  assert.equal(total.wrongAndFlagged + total.silentlyWrong + total.corrections, 0, 'a number went wrong');
  assert.ok(total.timesRealTime >= LEAST_TIMES_REAL_TIME, 'it was too slow');
}

export async function delays({ seed, days = 50 }) {
  const total = await rehearse([DEMO, ...DELAYS], seed, days);
  assert.equal(total.wrongAndFlagged + total.silentlyWrong, 0, 'a number went wrong');
}

export async function detection({ seed, days = 5 }) {
  const total = await rehearse([DEMO, ...DETECTION], seed, days);
  assert.ok(total.faults > 0 && total.doubts > 0, 'the faults had no effect');
  assert.equal(total.silentlyWrong, 0, 'a number went wrong and was not flagged');
}

export async function terminus({ seed = 1 }) {
  const { cityTerminus } = await importSource('testing/ts2-terminus.ts');
  const { untidy } = await importSource('testing/ts2-untidy.ts');
  const model = cityTerminus(700, Number(seed));
  const { timesRealTime } = await rehearseModel(model, [], seed);
  assert.ok(timesRealTime >= LEAST_TIMES_REAL_TIME, 'it was too slow');
  console.log('With delays, and a slip in one service of ten:');
  await rehearseModel(untidy(model, 0.1, Number(seed)), DELAYS, seed);
}

async function rehearseModel(model, flags, seed) {
  const folder = mkdtempSync(join(tmpdir(), 'gwanje-proof-'));
  const [json, yaml] = ['model.json', 'territory.yaml'].map((name) => join(folder, name));
  try {
    writeFileSync(json, JSON.stringify(model));
    execFileSync(process.execPath, [PROGRAM, 'import', 'ts2', json, '--out', yaml], { stdio: 'pipe' });
    return await rehearse([yaml, ...flags], seed, 1);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Gives the figures of all the days together, once it has seen that every train completed. */
async function rehearse(args, seed = 1, days) {
  const flags = ['--json', '--seed', String(seed), '--days', String(days)];
  const child = spawn(process.execPath, [PROGRAM, 'rehearse', ...args, ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const reports = [];
  for await (const line of createInterface(child.stdout)) {
    const report = JSON.parse(line);
    reports.push(report);
    console.log(`seed ${report.seed}: ${report.completed} of ${report.trains}, ${report.onTime} on time`);
    for (const fault of [...report.stuck, ...report.describer.silentlyWrong]) console.log(' ', fault);
  }
  const sum = (figure) => reports.reduce((total, report) => total + figure(report), 0);
  const total = {
    days: reports.length,
    trains: sum(({ trains }) => trains),
    completed: sum(({ completed }) => completed),
    onTime: sum(({ onTime }) => onTime),
    meanDelayS: Math.round(sum(({ meanDelayS }) => meanDelayS) / reports.length),
    worstDelayS: Math.max(...reports.map(({ worstDelayS }) => worstDelayS)),
    faults: sum(({ faults }) => faults),
    steps: sum(({ describer }) => describer.steps),
    doubts: sum(({ describer }) => describer.doubts),
    wrongAndFlagged: sum(({ describer }) => describer.wrongAndFlagged),
    silentlyWrong: sum(({ describer }) => describer.silentlyWrong.length),
    corrections: sum(({ interventions }) => interventions.numbers),
    routesSeenTo: sum(({ interventions }) => interventions.routes),
    timesRealTime: Math.round(sum(({ simulatedS }) => simulatedS) / sum(({ cpuS }) => cpuS)),
  };
  console.table(total);
  assert.equal(total.days, Number(days), 'a day did not end');
  assert.equal(total.completed, total.trains, 'a train did not complete');
  return total;
}
