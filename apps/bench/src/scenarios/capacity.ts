import { cleanUp } from '../child-processes';
import { LoadGenerator } from '../load/load-generator';
import type { ResultRow } from '../measure';
import { StationModel, POLL_MS } from '../station-model';
import type { BenchSettings } from '../settings';
import { startFuxa } from '../subjects/fuxa';
import { GwanjeSubject } from '../subjects/gwanje';
import type { BenchSubject } from '../subjects/subject';
import { Trial } from '../trial';

const POINTS = 100;
const CHANGES_PER_SECOND = 10;
const MAX_LATENCY_MS = POLL_MS + 100;

/** Adds stations until changes reach a single console too late. */
export async function* capacity(settings: BenchSettings): AsyncGenerator<ResultRow> {
  const { ladder, fuxa, warmUpSeconds, seconds } = settings;
  const subjects: ['standard' | 'modbus', (load: LoadGenerator) => Promise<BenchSubject>][] = [
    ['standard', (load) => new GwanjeSubject(load).start()],
  ];
  if (fuxa) subjects.unshift(['modbus', (load) => startFuxa(load, fuxa)]);
  let largestCarried = 0;
  for (const [protocol, start] of subjects) {
    // Each subject starts at the largest size that the previous one carried.
    for (const stations of ladder.filter((size) => size >= largestCarried)) {
      const load = await LoadGenerator.start(stations, new StationModel(POINTS), protocol);
      const subject = await start(load);
      const trial = await Trial.open(load, subject, 1);
      await trial.run(warmUpSeconds / 2, CHANGES_PER_SECOND);
      const { changeP99Ms, unseen, cpu, memoryMb } = await trial.run(seconds / 4, CHANGES_PER_SECOND);
      const carried = changeP99Ms <= MAX_LATENCY_MS;
      const unstored = subject instanceof GwanjeSubject && { unstored: await subject.countUnstored() };
      yield {
        subject: subject.name,
        stations,
        carried,
        changeP99Ms,
        missed: unseen,
        cpu: cpu.own + cpu.postgres,
        memoryMb: memoryMb.own,
        ...unstored,
      };
      await cleanUp();
      if (!carried) break;
      largestCarried = stations;
    }
  }
}
