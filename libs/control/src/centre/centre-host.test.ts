import { expect, test } from 'vitest';
import { TestCentre, TWO_STATIONS } from '../testing/test-centre';

function withQueuedCommand() {
  const centre = TestCentre.live();
  return { centre, id: centre.submit('YSU 21', 'switch.reverse').id };
}

test('a command is recorded at once, and sent only when the record is on disk', () => {
  const { centre, id } = withQueuedCommand();
  expect([centre.of('command').length, centre.orders]).toEqual([1, []]);
  centre.finishWrites();
  expect(centre.orders).toMatchObject([{ id, station: 'YSU' }]);
});

test('a command is not sent when the disk fails', () => {
  const { centre, id } = withQueuedCommand();
  centre.finishWrites(false);
  expect([centre.orders, centre.status(id)]).toEqual([[], 'failed: not-recorded']);
});

test('a closed host sends nothing that was waiting for the disk, and records nothing more', () => {
  const { centre } = withQueuedCommand();
  const before = centre.facts.length;
  centre.host.close();
  centre.finishWrites();
  centre.show('YSU 21', { reverse: true });
  expect([centre.orders, centre.facts.length]).toEqual([[], before]);
});

test('a command that waits for the disk through a territory change is still sent once', () => {
  const { centre, id } = withQueuedCommand();
  centre.change(TWO_STATIONS.replace('신원', '새 신원'));
  centre.finishWrites();
  expect(centre.orders).toMatchObject([{ id }]);
});
