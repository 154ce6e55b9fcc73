import { pluralize } from '@gwanje/texts';
import { PROFILE_TRAITS, wireTimeMs } from '@gwanje/protocol';
import { demand, fewOf, pass, skip, type Check } from '../check';

const PERIODS_HEARD = 5;
const PERIOD = PROFILE_TRAITS.monitor.pollMs;
/** For the timers at both ends, and the network between. */
const TOLERANCE = 0.1;

/** The `monitor` profile, on which we only listen. */
export const PUSH_CHECKS: readonly Check[] = Object.freeze<Check[]>([
  {
    id: 'pushed-picture',
    test: '4.4.1',
    clause: '3.5.2 6',
    title: { en: 'Base scans come unasked, and cover every element', ko: '베이스 스캔 정보 전송' },
    profiles: ['monitor'],
    async run(trial) {
      const { main, station, states, log } = trial;
      const periodMs = Math.max(PERIOD.max, wireTimeMs(station.elements.length, main.analyser.port.baud));
      const heard = await main.analyser.listen(PERIODS_HEARD * periodMs);
      // We may have joined the line in the middle of a frame.
      if (log[0] && heard.length > 0) log[0].provoked = !log[0].ok;
      for (const each of heard) trial.take(each);
      demand(states.size > 0, 'No base scan came.');
      const missing = station.elements
        .filter(({ id }) => !states.has(id))
        .map(({ id, name }) => `${name} (ID ${id})`);
      demand(missing.length === 0, `No base scan held ${fewOf(missing)}.`);
      return pass(
        `${pluralize(station.elements.length, 'element')} in ${pluralize(trial.repliesOf('scan').length, 'base scan')}.`,
      );
    },
  },
  {
    id: 'push-period',
    test: '4.4.2',
    clause: '3.3.1 3',
    title: { en: 'They come every 500 to 1,000 ms', ko: '베이스 스캔 전송 주기' },
    profiles: ['monitor'],
    passive: true,
    run(trial) {
      const scans = trial.repliesOf('scan');
      if (scans.length === 0) return skip('No base scan came.');
      const starts = scans
        .filter(({ reply }) => reply.first === scans[0]?.reply.first)
        .map(({ heard }) => heard);
      trial.cited = starts.map(({ evidence }) => evidence);
      const gapsMs = starts.slice(1).map(({ startMs }, index) => startMs - (starts[index]?.startMs ?? 0));
      // The median, because a station may push at once when the line opens.
      const medianMs = gapsMs.toSorted((a, b) => a - b)[gapsMs.length >> 1];
      demand(medianMs !== undefined, 'Only one base scan came.');
      const finding = `The period is ${Math.round(medianMs)} ms.`;
      demand(medianMs >= PERIOD.min * (1 - TOLERANCE) && medianMs <= PERIOD.max * (1 + TOLERANCE), finding);
      return pass(finding);
    },
  },
]);
