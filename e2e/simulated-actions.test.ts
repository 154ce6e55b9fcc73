import { ACTION_NAMES, type Action } from '@gwanje/protocol';
import { expect, test } from 'vitest';
import { startDemo } from '../testing/gwanje';

test('every action is offered, and has its effect on the simulated Jungang line', async () => {
  const { api } = await startDemo('--no-trains', '--speed', '3');
  await api.live();
  const done = new Set<Action>();
  const state = async (station: string, name: string) => (await api.element(station, name)).state;
  const shows = (station: string, name: string, flags: object) =>
    expect.poll(() => state(station, name)).toMatchObject(flags);
  const give = async (station: string, action: Action, element?: string, status = 'confirmed') => {
    // The console's buttons are these offers.
    const id = element ? { id: (await api.element(station, element)).id } : {};
    await expect
      .poll(async () => (await api.get(`/stations/${station}/actions`, id)).items, { message: action })
      .toContainEqual(expect.objectContaining({ action, refusal: null }));
    const command = await api.command(station, element, action, { reason: 'A test' });
    expect(command, `${station} ${action}`).toMatchObject({ status });
    done.add(action);
  };
  const trainer = async (station: string, option: string, element?: string) => {
    const id = element ? `${option}:${(await api.element(station, element)).id}` : option;
    const { status, body } = await api.post(`/trainer/stations/${station}`, { option: id });
    expect(status, JSON.stringify(body)).toBe(204);
  };

  const routes = async () => {
    await give('YSU', 'route.set', '1A-1T');
    await shows('YSU', '1A', { aspect: 'Y' });
    await trainer('YSU', 'fault.falseDrop', '1T');
    await trainer('YSU', 'fault.falseDrop', '1T');
    await shows('YSU', '1A', { aspect: 'R' });
    await give('YSU', 'route.reclear', '1A-1T');
    await give('YSU', 'route.fleetOn', '1A-1T');
    await give('YSU', 'route.fleetOff', '1A-1T');
    await give('YSU', 'route.cancel', '1A-1T');
    await give('YSU', 'switch.normal', '21');
  };
  const blocks = async () => {
    await trainer('YMN', 'operator.takeOver');
    await give('WDK', 'block.depart', 'EAST');
    await give('WDK', 'block.cancel', 'EAST');
    await give('WDK', 'block.depart', 'EAST');
    await give('YMN', 'block.accept', 'WEST');
    await trainer('WDK', 'fault.shunted', 'B015T');
    await trainer('WDK', 'fault.shunted', 'B015T');
    await shows('WDK', 'EAST', { trainInSection: true });
    await give('YMN', 'block.clear', 'WEST');
  };
  const concentrator = async () => {
    await give('GSU', 'heater.on', 'HEAT-W');
    await give('GSU', 'heater.off', 'HEAT-W');
    await give('GSU', 'shuntLamps.off');
    await give('GSU', 'shuntLamps.on');
    await give('GSU', 'allStop.set');
    await give('GSU', 'allStop.release');
    await give('GSU', 'route.set', '1A-2T');
    await trainer('GSU', 'fault.falseRestore', '21T');
    await shows('GSU', '21T', { fault: 'falseRestore', releasable: true });
    await give('GSU', 'track.emergencyRelease', '21T');
    await give('GSU', 'track.resetFault', '21T');
    for (const system of [1, 2] as const) {
      await trainer('GSU', `fault.eis${system}`);
      await trainer('GSU', `fault.eis${system}`);
      await shows('GSU', 'EIS', { [`system${system}Running`]: false });
      await give('GSU', `eis.run${system}`);
    }
  };
  const modes = async () => {
    await give('ASN', 'mode.rcToCtc');
    await give('ASN', 'mode.emergencyRc');
    for (const mode of ['Rc', 'Ctc'] as const) {
      await give('ASN', 'mode.toLocal');
      await trainer('ASN', `mode.request${mode}`);
      await shows('ASN', 'MODE', { [`${mode.toLowerCase()}Requested`]: true });
      await give('ASN', `mode.approve${mode}`);
    }
    await trainer('ASN', 'mode.emergencyLocal');
    await shows('ASN', 'MODE', { local: true });
    await give('ASN', 'mode.emergencyCtc');
  };
  // Neungnae's LDTS reaches its EIS over a line of its own.
  const chain = async () => {
    await give('NNE', 'ldts.changeover2');
    await give('NNE', 'switch.reverse', '22');
    await give('NNE', 'link.baseScan');
    await give('NNE', 'link.clock', undefined, 'acknowledged');
    await give('NNE', 'ldts.changeover1');
    await give('NNE', 'ldts.reset2', undefined, 'acknowledged');
    await give('DSO', 'ldts.reset1', undefined, 'acknowledged');
  };
  await Promise.all([routes(), blocks(), concentrator(), modes(), chain()]);
  expect([...done].sort()).toEqual([...ACTION_NAMES].sort());
});
