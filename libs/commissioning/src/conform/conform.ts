import { UserError } from '@gwanje/texts';
import { explainFrame, toHex } from '@gwanje/protocol';
import { elementById } from '@gwanje/territory';
import type { Port } from '../port/port';
import type { LinkWithStations } from '../territory-link';
import { Analyser, type Evidence } from './analyser';
import { Deviation, skip, type Check, type Outcome } from './check';
import { CONTROL_CHECKS } from './checks/controls';
import { FLOW_CHECKS } from './checks/flow-control';
import { INSTRUCTION_CHECKS } from './checks/instructions';
import { MESSAGE_CHECKS } from './checks/messages';
import { PERFORMANCE_CHECKS } from './checks/performance';
import { PUSH_CHECKS } from './checks/pushes';
import { RECORD_CHECKS } from './checks/record';
import { FRAMES_SHOWN, type Item, type Report, type ReportedFrame } from './report';
import { Trial } from './trial';

/** In the order in which they run: the performance test follows the communication test (4.4.2 1). */
export const CHECKS: readonly Check[] = [
  ...MESSAGE_CHECKS,
  ...FLOW_CHECKS,
  ...CONTROL_CHECKS,
  ...INSTRUCTION_CHECKS,
  ...PERFORMANCE_CHECKS,
  ...PUSH_CHECKS,
  ...RECORD_CHECKS,
];

export interface ConformPlan extends LinkWithStations {
  territory: { name: string; timeZone: string };
  /** For a standby line that could not be opened, the reason. */
  ports: { main: Port; standby?: Port | string };
  bench: boolean;
  onItem?(item: Item): void;
}

/** Carries out the tests of section 4 on each of a link's stations. */
export async function conform(plan: ConformPlan): Promise<Report> {
  const { link, stations, ports, territory, bench } = plan;
  const startedAt = new Date().toISOString();
  const startMs = ports.main.now();
  const log: Evidence[] = [];
  const lines = {
    main: new Analyser('main', ports.main, link, log),
    standby:
      typeof ports.standby === 'object' ? new Analyser('standby', ports.standby, link, log) : ports.standby,
  };

  const items: Item[] = [];
  for (const station of stations) {
    const trial = new Trial(link, station, territory.timeZone, lines, log);
    const runner = new Runner(trial, bench);
    for (const check of CHECKS.filter(({ profiles }) => profiles.includes(link.profile))) {
      const mark = log.length;
      trial.cited = [];
      const outcome = await runner.run(check);
      const { id, test, clause, title } = check;
      const evidence = check.passive ? trial.cited : log.slice(mark);
      const item = {
        station: station.code,
        id,
        test,
        clause,
        title,
        ...outcome,
        ...framesOf(evidence, trial, startMs),
      };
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

/** Goes on after a failure, so that one run shows every fault; but only while the station will still start. */
class Runner {
  private contact: 'sound' | 'upset' | 'lost' = 'sound';

  constructor(
    private readonly trial: Trial,
    private readonly bench: boolean,
  ) {}

  async run(check: Check): Promise<Outcome> {
    if (check.bench && !this.bench) return skip('It is sent only with --bench.');
    if (check.passive) return judged(() => check.run(this.trial));
    if (this.contact === 'upset') {
      const { verdict } = await judged(() => this.trial.main.recover().then(() => skip('')));
      this.contact = verdict === 'fail' ? 'lost' : 'sound';
    }
    if (this.contact === 'lost') return skip('The station does not start again after the failure above.');
    const outcome = await judged(() => check.run(this.trial));
    if (outcome.verdict === 'fail') this.contact = 'upset';
    return outcome;
  }
}

async function judged(run: () => Promise<Outcome> | Outcome): Promise<Outcome> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof Deviation || error instanceof UserError)
      return { verdict: 'fail', finding: error.message };
    throw error;
  }
}

function framesOf(
  evidence: Evidence[],
  { link, station }: Trial,
  startMs: number,
): Pick<Item, 'frames' | 'framesLeftOut'> {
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
