import { cleanUp } from '../child-processes';
import { LoadGenerator } from '../load/load-generator';
import type { ResultRow } from '../measure';
import { StationModel } from '../station-model';
import { ELEMENTS, type BenchSettings } from '../settings';
import { startFloor } from '../subjects/floor';
import { GwanjeSubject } from '../subjects/gwanje';
import { Trial } from '../trial';

/** Gwanje and the floor under the same load, at each size. */
export async function* scale(settings: BenchSettings): AsyncGenerator<ResultRow> {
  const { sizes, consoles, warmUpSeconds, seconds } = settings;
  for (const stations of sizes) {
    for (const start of [startFloor, (load: LoadGenerator) => new GwanjeSubject(load).start()]) {
      const load = await LoadGenerator.start(stations, new StationModel(ELEMENTS));
      const subject = await start(load);
      const trial = await Trial.open(load, subject, consoles);
      await trial.run(warmUpSeconds);
      const { cpu, memoryMb, ...figures } = await trial.run(seconds);
      const own = subject instanceof GwanjeSubject && {
        unstored: await subject.countUnstored(),
        startS: subject.startMs / 1000,
        postgresCpu: cpu.postgres,
        postgresMb: memoryMb.postgres,
      };
      const usage = { cpu: cpu.own, memoryMb: memoryMb.own, loadCpu: cpu.load };
      yield { subject: subject.name, stations, ...figures, ...usage, ...own };
      await cleanUp();
    }
  }
}
