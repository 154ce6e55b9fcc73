import { pluralize } from '@gwanje/texts';
import { assertConforms, type ConformanceCheck, ConformanceError, note, pass, skip } from '../check';

const LONG_FRAME_STATES = 252;
const POLLS = 12;

/** Checks of the requests that only ask for information, and of their replies. */
export const MESSAGE_CHECKS: readonly ConformanceCheck[] = Object.freeze<ConformanceCheck[]>([
  {
    id: 'initial-poll',
    clause: '3.5.2 1',
    async run({ main, link, station }) {
      const ids = (await main.initialise()).map((reply) => ('id' in reply ? reply.id : undefined));
      const ldts = link.profile === 'ctc-ldts';
      assertConforms(
        ids.every((id) => (id === undefined) === ldts),
        `The reply has ${ldts ? '3 bytes' : '1 byte'} of data, but on a ${link.profile} link it must have ${ldts ? 1 : 3}.`,
      );
      const eis = station.elements.filter(({ kind }) => kind === 'eis').map(({ id }) => id);
      if (!ldts && eis.length > 0 && !eis.includes(ids[0] ?? -1))
        return note(
          `The station names ID ${ids[0]} as its EIS, but the element list has it at ${eis.join(', ')}.`,
        );
      return pass(`${pluralize(ids.length, 'range')} initialised, from sequence 0.`);
    },
  },
  {
    id: 'base-scan',
    clause: '3.5.2 6',
    async run({ main, station, ranges }) {
      await main.scanAll();
      return pass(
        `${pluralize(station.elements.length, 'element')} read in ${pluralize(ranges.length, 'range')}.`,
      );
    },
  },
  {
    id: 'part-scan',
    clause: '3.5.1 6',
    async run({ main, station }) {
      const id = station.elements[station.elements.length >> 1]?.id ?? 0;
      const reply = await main.request({ type: 'baseScan', first: id, last: id });
      assertConforms(
        reply.type === 'scan' && reply.first <= id && id <= reply.last,
        `ID ${id} was asked for, and is not in the reply.`,
      );
      return reply.first === reply.last
        ? pass(`ID ${id} was asked for, and came alone.`)
        : note(`ID ${id} was asked for, and IDs ${reply.first} to ${reply.last} came.`);
    },
  },
  {
    id: 'long-frame',
    clause: '3.3.1 5',
    async run({ main, ranges }) {
      const range = ranges.find(({ first, last }) => last - first + 1 >= LONG_FRAME_STATES);
      if (!range) return skip('No base scan of this station on this line is that long.');
      await main.request({ type: 'baseScan', ...range });
      return pass(`A reply with ${range.last - range.first + 5} bytes of data was sound.`);
    },
  },
  {
    id: 'poll',
    clause: '3.5.1 2',
    async run({ main, states }) {
      let emptyUpdates = 0;
      let acks = 0;
      for (let poll = 0; poll < POLLS; poll++) {
        const before = new Map(states);
        const reply = await main.request({ type: 'poll' });
        if (reply.type === 'ack') acks++;
        if (reply.type === 'update' && reply.changes.every(({ id, raw }) => before.get(id) === raw))
          emptyUpdates++;
      }
      // Allow a few: they may be changes that were queued before the base scan showed them.
      assertConforms(
        acks > 0 || emptyUpdates < POLLS - 1,
        `${emptyUpdates} of ${POLLS} polls were answered by an update in which nothing had changed.`,
      );
      return pass(`${POLLS} polls: ${acks} answered by ACK, ${POLLS - acks} by data.`);
    },
  },
  {
    id: 'standby-line',
    clause: '3.5.1, 3.4.2 1',
    async run({ main, standby, link, unsolicited }) {
      if (!standby) return skip('The link has no standby line.');
      if (typeof standby === 'string')
        throw new ConformanceError(`The standby line is not there: ${standby}.`);
      const before = unsolicited.length;
      if (link.profile !== 'concentrator') await standby.initialise();
      else for (let poll = 0; poll < 3; poll++) await standby.request({ type: 'standbyPoll' });
      await standby.scanAll();
      await standby.request({ type: 'poll' });
      const elsewhere = await main.provoke(() => main.analyser.listen(link.pollMs));
      await main.initialise();
      if (elsewhere.length === 0 && unsolicited.length === before)
        return pass('It answered on the standby line alone, and then on the main line again.');
      assertConforms(
        link.profile !== 'ldts-eis',
        'The station also answered on the port that had not asked.',
      );
      return note('The station also answered on the line that had not asked.');
    },
  },
]);
