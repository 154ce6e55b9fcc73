import { clearUp } from '../children';
import { Field } from '../field/field';
import type { Row } from '../measure';
import { Plan, POLL_MS } from '../railway';
import type { Settings } from '../settings';
import { startFuxa } from '../subjects/fuxa';
import { Gwanje } from '../subjects/gwanje';
import type { Subject } from '../subjects/subject';
import { Trial } from '../trial';

const [POINTS, CHANGES_PER_SECOND, LATEST_MS] = [100, 10, POLL_MS + 100];

/** More and more stations, until changes reach the one console too late. */
export async function* capacity({ ladder, fuxa, warmUpSeconds, seconds }: Settings): AsyncGenerator<Row> {
  const rivals: ['standard' | 'modbus', (field: Field) => Promise<Subject>][] = [
    ['standard', (field) => new Gwanje(field).start()],
  ];
  if (fuxa) rivals.unshift(['modbus', (field) => startFuxa(field, fuxa)]);
  let most = 0;
  for (const [protocol, start] of rivals) {
    // Each starts from the size that the one before it could carry.
    for (const stations of ladder.filter((size) => size >= most)) {
      const field = await Field.start(stations, new Plan(POINTS), protocol);
      const subject = await start(field);
      const trial = await Trial.open(field, subject, 1);
      await trial.run(stations * CHANGES_PER_SECOND, warmUpSeconds / 2);
      const { changeP99Ms, unseen, cpu, memoryMb } = await trial.run(
        stations * CHANGES_PER_SECOND,
        seconds / 4,
      );
      const carried = changeP99Ms <= LATEST_MS;
      const unstored = subject instanceof Gwanje && {
        unstored: (await field.ask('made')) - (await subject.changesStored()),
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
      await clearUp();
      if (!carried) break;
      most = stations;
    }
  }
}
