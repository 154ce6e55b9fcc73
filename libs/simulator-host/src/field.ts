import { UserError } from '@gwanje/texts';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Instant, LINE_NAMES, type LinkOutput } from '@gwanje/link';
import { PROFILE_TRAITS } from '@gwanje/protocol';
import { EisRelay, SimulatedLink, type World } from '@gwanje/simulator';
import type { Link, SimulationSettings } from '@gwanje/territory';
import { type Address, farEndOf, formatAddress, type Line, parseAddress } from '@gwanje/transport';
import type { Pace } from './pace';
import { type Machine, Wiring } from './wiring';

type Chain = SimulationSettings['chains'][number];

const FREE_PORT: Address = { type: 'tcp-listen', host: '127.0.0.1', port: 0 };
const EIS_WAIT = { stepMs: 20, steps: 150 };

/** A world's stations on real sockets and serial ports. */
export class Field {
  private readonly wirings: Wiring[] = [];

  constructor(
    private readonly world: World,
    private readonly pace: Pace,
    private readonly freePorts: boolean,
  ) {}

  /** Serves a link's stations. `reached` is the link with the addresses that its master must use. */
  async serve(link: Link, stationEnd?: string): Promise<{ simulated: SimulatedLink; reached: Link }> {
    const chain = this.world.territory.simulation?.chains.find(
      ({ station }) => station === link.stations[0]?.code,
    );
    const chained = link.profile === 'ctc-ldts' ? chain : undefined;
    const addresses = LINE_NAMES.flatMap((name) => {
      const text = link[name];
      if (text === undefined) return [];
      const own = stationEnd === undefined ? farEndOf(addressOf(text)) : addressOf(stationEnd);
      return { name, address: this.freePorts ? FREE_PORT : own };
    });
    const lines = { main: {}, ...Object.fromEntries(addresses.map(({ name, address }) => [name, address])) };
    const simulated = new SimulatedLink(this.world, link, { lines, chained: chained !== undefined });
    if (chained) await this.chain(simulated, chained);

    const [{ end }, now] = [simulated, (): number => this.pace.catchUp()];
    const wiring = this.wire({
      opened: (line) => end.lineOpened(line, now()),
      closed: (line) => end.lineClosed(line, now()),
      received: (line, bytes) => end.receive(line, bytes, now()),
      tick: () => end.tick(now()),
    });
    const reached = { ...link };
    for (const { name, address } of addresses) {
      const opened = await started(link, wiring.open(name, address));
      if (this.freePorts) reached[name] = formatAddress(farEndOf(opened));
    }
    return { simulated, reached };
  }

  async close(): Promise<void> {
    await Promise.all(this.wirings.map((wiring) => wiring.close()));
  }

  /** Puts the station's EIS on a link of its own, and makes the LDTS that link's master. */
  private async chain({ link, drops: [drop] }: SimulatedLink, { line, eisEnd }: Chain): Promise<void> {
    if (!drop?.ldts) return;
    const { ldts, station } = drop;
    const pollMs = PROFILE_TRAITS['ldts-eis'].pollMs.default;
    const name = `${link.name} (LDTS to EIS)`;
    const { reached } = await this.serve(
      { ...link, name, profile: 'ldts-eis', pollMs, main: line, standby: undefined },
      eisEnd,
    );
    const address = addressOf(reached.main);
    const { timeZone } = this.world.territory;
    const relay = new EisRelay(ldts, station.plan, reached, { timeZone, baud: address.baud });
    const { driver } = relay;
    const step = (call: (now: Instant) => LinkOutput): LinkOutput => {
      const output = call({ monotonicMs: performance.now(), wallMs: Date.now() });
      relay.passUp(output);
      return output;
    };
    const wiring = this.wire({
      opened: (which) => step((now) => driver.lineOpened(which, now)),
      closed: (which) => step((now) => driver.lineClosed(which, now)),
      received: (which, bytes) => step((now) => driver.receive(which, bytes, now)),
      tick: () => step((now) => driver.tick(now)),
    });
    ldts.toEis = (instruction) => wiring.carryOut(step((now) => relay.passDown(instruction, now)));
    wiring.carryOut(step((now) => driver.tick(now)));
    await started(reached, wiring.open('main', address));
    // Otherwise the centre's first sight of the LDTS would be an alarm about its line.
    for (let tries = 0; tries < EIS_WAIT.steps && !ldts.eisAnswers; tries++) await sleep(EIS_WAIT.stepMs);
  }

  private wire(machine: Machine): Wiring {
    const wiring = new Wiring(machine);
    this.wirings.push(wiring);
    return wiring;
  }
}

function addressOf(text: string): Address {
  const parsed = parseAddress(text);
  if (!parsed.ok) throw new UserError(parsed.problem);
  return parsed.address;
}

/** A line that connects is not waited for: it keeps trying until the other end is there. */
async function started({ name }: Link, line: Line): Promise<Address> {
  if (line.address.type === 'tcp') return line.address;
  const result = await line.started;
  if (result.ok) return result.address;
  const doing = line.address.type === 'serial' ? 'open' : 'listen at';
  const place = formatAddress(farEndOf(line.address));
  throw new UserError(`link ${name}: cannot ${doing} ${place}: ${result.problem}`);
}
