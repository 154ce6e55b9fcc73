import { PROFILE_TRAITS, wireTimeMs } from '@gwanje/protocol';
import { pluralize } from '@gwanje/texts';
import { assertConforms, type ConformanceCheck, listFirstFew, pass, skip } from '../check';

const PERIODS_TO_LISTEN = 5;
const PERIOD = PROFILE_TRAITS.monitor.pollMs;
/** Allows for the timers at both ends and for network delay. */
const TOLERANCE = 0.1;

/** Checks for the `monitor` profile, on which the master only listens. */
export const PUSH_CHECKS: readonly ConformanceCheck[] = Object.freeze<ConformanceCheck[]>([
  {
    id: 'pushed-picture',
    clause: '3.5.2 6',
    profiles: ['monitor'],
    async run(target) {
      const { main, station, states, log } = target;
      const periodMs = Math.max(PERIOD.max, wireTimeMs(station.elements.length, main.analyser.port.baud));
      const received = await main.analyser.listen(PERIODS_TO_LISTEN * periodMs);
      // Listening may have begun in the middle of a frame, which is not the station's fault.
      if (log[0] && received.length > 0) log[0].provoked = !log[0].ok;
      for (const each of received) target.recordReply(each);
      assertConforms(states.size > 0, 'No base scan came.');
      const missing = station.elements
        .filter(({ id }) => !states.has(id))
        .map(({ id, name }) => `${name} (ID ${id})`);
      assertConforms(missing.length === 0, `No base scan held ${listFirstFew(missing)}.`);
      return pass(
        `${pluralize(station.elements.length, 'element')} in ${pluralize(target.repliesOf('scan').length, 'base scan')}.`,
      );
    },
  },
  {
    id: 'push-period',
    test: '4.4.2',
    clause: '3.3.1 3',
    profiles: ['monitor'],
    passive: true,
    run(target) {
      const scans = target.repliesOf('scan');
      if (scans.length === 0) return skip('No base scan came.');
      const starts = scans
        .filter(({ reply }) => reply.first === scans[0]?.reply.first)
        .map(({ received }) => received);
      target.cited = starts.map(({ evidence }) => evidence);
      const gapsMs = starts.slice(1).map(({ startMs }, index) => startMs - (starts[index]?.startMs ?? 0));
      // Use the median, because a station may push at once when the line opens.
      const medianMs = gapsMs.toSorted((a, b) => a - b)[gapsMs.length >> 1];
      assertConforms(medianMs !== undefined, 'Only one base scan came.');
      const finding = `The period is ${Math.round(medianMs)} ms.`;
      assertConforms(
        medianMs >= PERIOD.min * (1 - TOLERANCE) && medianMs <= PERIOD.max * (1 + TOLERANCE),
        finding,
      );
      return pass(finding);
    },
  },
]);
