import { explainFrame, toHex } from '@gwanje/protocol';
import { elementById } from '@gwanje/territory';
import { render, type TextKey, UserError } from '@gwanje/texts';
import type { LinkWithStations } from '../find-link';
import type { TestPort } from '../port/port';
import { type CheckOutcome, type ConformanceCheck, ConformanceError, POLLED_PROFILES, skip } from './check';
import { CONTROL_CHECKS } from './checks/controls';
import { FLOW_CHECKS } from './checks/flow-control';
import { INSTRUCTION_CHECKS } from './checks/instructions';
import { MESSAGE_CHECKS } from './checks/messages';
import { PERFORMANCE_CHECKS } from './checks/performance';
import { PUSH_CHECKS } from './checks/pushes';
import { TRAFFIC_LOG_CHECKS } from './checks/traffic-log';
import { type Evidence, LineAnalyser } from './line-analyser';
import { type ConformanceItem, type ConformanceReport, FRAMES_SHOWN, type ReportedFrame } from './report';
import { StationUnderTest } from './station-under-test';

/** All checks, in running order. The performance test follows the communication test (4.4.2 1). */
export const CHECKS: readonly ConformanceCheck[] = [
  ...MESSAGE_CHECKS,
  ...FLOW_CHECKS,
  ...CONTROL_CHECKS,
  ...INSTRUCTION_CHECKS,
  ...PERFORMANCE_CHECKS,
  ...PUSH_CHECKS,
  ...TRAFFIC_LOG_CHECKS,
];

interface ConformancePlan extends LinkWithStations {
  territory: { name: string; timeZone: string };
  /** `standby` is the error message if that line could not be opened. */
  ports: { main: TestPort; standby?: TestPort | string };
  bench: boolean;
  onItem?(item: ConformanceItem): void;
}

/** Runs the tests of section 4 on each of a link's stations. */
export async function runConformanceTest(plan: ConformancePlan): Promise<ConformanceReport> {
  const { link, stations, ports, territory, bench } = plan;
  const startedAt = new Date().toISOString();
  const startMs = ports.main.now();
  const log: Evidence[] = [];
  const lines = {
    main: new LineAnalyser('main', ports.main, link, log),
    standby:
      typeof ports.standby === 'object'
        ? new LineAnalyser('standby', ports.standby, link, log)
        : ports.standby,
  };

  const items: ConformanceItem[] = [];
  for (const station of stations) {
    const target = new StationUnderTest(link, station, territory.timeZone, lines, log);
    const runner = new CheckRunner(target, bench);
    for (const check of CHECKS.filter(({ profiles = POLLED_PROFILES }) => profiles.includes(link.profile))) {
      const mark = log.length;
      target.cited = [];
      const outcome = await runner.run(check);
      const { id, test = '4.4.1', clause, title = render(`conform.${id}` as TextKey) } = check;
      const evidence = check.passive ? target.cited : log.slice(mark);
      const frames = reportedFrames(evidence, target, startMs);
      const item = { station: station.code, id, test, clause, title, ...outcome, ...frames };
      items.push(item);
      plan.onItem?.(item);
    }
  }

  const counts = { pass: 0, note: 0, skipped: 0, fail: 0 };
  for (const { verdict } of items) counts[verdict]++;
  const { name, profile, dialect, main, standby } = link;
  return {
    ok: counts.fail === 0,
    verdict: counts.fail === 0 ? 'pass' : 'fail',
    standard: 'KRSA-T-2021-4002-R0',
    territory: territory.name,
    link: { name, profile, dialect, main, standby },
    bench,
    startedAt,
    durationMs: Math.round(ports.main.now() - startMs),
    counts,
    items,
  };
}

/** Continues after a failure so that one run shows every fault, for as long as the station can be restarted. */
class CheckRunner {
  private contact: 'ok' | 'needsRestart' | 'lost' = 'ok';

  constructor(
    private readonly target: StationUnderTest,
    private readonly bench: boolean,
  ) {}

  async run(check: ConformanceCheck): Promise<CheckOutcome> {
    if (check.bench && !this.bench) return skip('It is sent only with --bench.');
    if (check.passive) return catchFailure(() => check.run(this.target));
    if (this.contact === 'needsRestart') {
      const { verdict } = await catchFailure(() => this.target.main.recover().then(() => skip('')));
      this.contact = verdict === 'fail' ? 'lost' : 'ok';
    }
    if (this.contact === 'lost') return skip('The station does not start again after the failure above.');
    const outcome = await catchFailure(() => check.run(this.target));
    if (outcome.verdict === 'fail') this.contact = 'needsRestart';
    return outcome;
  }
}

async function catchFailure(run: () => Promise<CheckOutcome> | CheckOutcome): Promise<CheckOutcome> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof ConformanceError || error instanceof UserError)
      return { verdict: 'fail', finding: error.message };
    throw error;
  }
}

function reportedFrames(
  evidence: Evidence[],
  { link, station }: StationUnderTest,
  startMs: number,
): Pick<ConformanceItem, 'frames' | 'framesLeftOut'> {
  const framesLeftOut = Math.max(0, evidence.length - FRAMES_SHOWN.first - FRAMES_SHOWN.last);
  const frames = evidence
    .toSpliced(FRAMES_SHOWN.first, framesLeftOut)
    .map(({ atMs, line, direction, bytes }): ReportedFrame => {
      const { ok, seq, name, summary } = explainFrame(bytes, {
        ...link,
        elementById: (id) => elementById(station, id),
      });
      const meaning = `${seq === undefined ? '' : `#${seq} `}${name.en}${summary.en && `: ${summary.en}`}`;
      return { atMs: Math.round(atMs - startMs), line, direction, hex: toHex(bytes), ok, meaning };
    });
  return { frames, framesLeftOut };
}
