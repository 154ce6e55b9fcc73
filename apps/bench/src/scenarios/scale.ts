import { cleanUp } from '../child-processes';
import { LoadGenerator } from '../load/load-generator';
import type { ResultRow } from '../measure';
import { StationModel } from '../station-model';
import { CHANGES_PER_STATION_SECOND, ELEMENTS, type BenchSettings } from '../settings';
import { startFloor } from '../subjects/floor';
import { Gwanje } from '../subjects/gwanje';
import { Trial } from '../trial';

/** Gwanje and the floor under the same load, at each size. */
export async function* scale({
  sizes,
  consoles,
  warmUpSeconds,
  seconds,
}: BenchSettings): AsyncGenerator<ResultRow> {
  for (const stations of sizes) {
    for (const start of [startFloor, (generator: LoadGenerator) => new Gwanje(generator).start()]) {
      const generator = await LoadGenerator.start(stations, new StationModel(ELEMENTS));
      const subject = await start(generator);
      const trial = await Trial.open(generator, subject, consoles);
      await trial.run(stations * CHANGES_PER_STATION_SECOND, warmUpSeconds);
      const { cpu, memoryMb, ...figures } = await trial.run(stations * CHANGES_PER_STATION_SECOND, seconds);
      const own = subject instanceof Gwanje && {
        unstored: (await generator.request('made')) - (await subject.changesStored()),
        startS: subject.startMs / 1000,
        postgresCpu: cpu.postgres,
        postgresMb: memoryMb.postgres,
      };
      yield {
        subject: subject.name,
        stations,
        ...figures,
        cpu: cpu.own,
        memoryMb: memoryMb.own,
        loadCpu: cpu.load,
        ...own,
      };
      await cleanUp();
    }
  }
}
