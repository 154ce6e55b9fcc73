import { clearUp } from '../children';
import { Field } from '../field/field';
import type { Row } from '../measure';
import { Plan } from '../railway';
import { CHANGES_PER_STATION_SECOND, ELEMENTS, type Settings } from '../settings';
import { startFloor } from '../subjects/floor';
import { Gwanje } from '../subjects/gwanje';
import { Trial } from '../trial';

/** Gwanje and the floor under the same load, at each size. */
export async function* scale({ sizes, consoles, warmUpSeconds, seconds }: Settings): AsyncGenerator<Row> {
  for (const stations of sizes) {
    for (const start of [startFloor, (field: Field) => new Gwanje(field).start()]) {
      const field = await Field.start(stations, new Plan(ELEMENTS));
      const subject = await start(field);
      const trial = await Trial.open(field, subject, consoles);
      await trial.run(stations * CHANGES_PER_STATION_SECOND, warmUpSeconds);
      const { cpu, memoryMb, ...figures } = await trial.run(stations * CHANGES_PER_STATION_SECOND, seconds);
      const own = subject instanceof Gwanje && {
        unstored: (await field.ask('made')) - (await subject.changesStored()),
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
      await clearUp();
    }
  }
}
