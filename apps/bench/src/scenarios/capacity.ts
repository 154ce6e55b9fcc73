import { cleanUp } from '../child-processes';
import { LoadGenerator } from '../load/load-generator';
import type { ResultRow } from '../measure';
import { StationModel, POLL_MS } from '../station-model';
import type { BenchSettings } from '../settings';
import { startFuxa } from '../subjects/fuxa';
import { Gwanje } from '../subjects/gwanje';
import type { BenchSubject } from '../subjects/subject';
import { Trial } from '../trial';

const POINTS = 100;
const CHANGES_PER_SECOND = 10;
const MAX_LATENCY_MS = POLL_MS + 100;

/** Adds stations until changes reach a single console too late. */
export async function* capacity({
  ladder,
  fuxa,
  warmUpSeconds,
  seconds,
}: BenchSettings): AsyncGenerator<ResultRow> {
  const subjects: ['standard' | 'modbus', (generator: LoadGenerator) => Promise<BenchSubject>][] = [
    ['standard', (generator) => new Gwanje(generator).start()],
  ];
  if (fuxa) subjects.unshift(['modbus', (generator) => startFuxa(generator, fuxa)]);
  let largestCarried = 0;
  for (const [protocol, start] of subjects) {
    // Each subject starts at the largest size that the previous one carried.
    for (const stations of ladder.filter((size) => size >= largestCarried)) {
      const generator = await LoadGenerator.start(stations, new StationModel(POINTS), protocol);
      const subject = await start(generator);
      const trial = await Trial.open(generator, subject, 1);
      await trial.run(stations * CHANGES_PER_SECOND, warmUpSeconds / 2);
      const { changeP99Ms, unseen, cpu, memoryMb } = await trial.run(
        stations * CHANGES_PER_SECOND,
        seconds / 4,
      );
      const carried = changeP99Ms <= MAX_LATENCY_MS;
      const unstored = subject instanceof Gwanje && {
        unstored: (await generator.request('made')) - (await subject.changesStored()),
      };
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
