import { UserError } from '@gwanje/texts';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Instant, LINE_NAMES } from '@gwanje/link';
import { PROFILE_TRAITS } from '@gwanje/protocol';
import { EisRelay, SimulatedLink, type SimulationWorld } from '@gwanje/simulator';
import type { Link, SimulationSettings } from '@gwanje/territory';
import {
  type Address,
  farEndOf,
  formatAddress,
  type ReconnectingLine,
  parseAddress,
} from '@gwanje/transport';
import type { RealTimePacer } from './real-time-pacer';
import { EndpointRunner } from './endpoint-runner';

type Chain = SimulationSettings['chains'][number];

const FREE_PORT: Address = { type: 'tcp-listen', host: '127.0.0.1', port: 0 };
const EIS_WAIT = { stepMs: 20, steps: 150 };

/** Serves the simulated stations on real sockets and serial ports. */
export class LinkServer {
  private readonly runners: { close(): Promise<void> }[] = [];

  constructor(
    private readonly world: SimulationWorld,
    private readonly pacer: RealTimePacer,
    private readonly freePorts: boolean,
  ) {}

  /** Serves one link. `reached` is a copy of the link with the addresses that its master must use. */
  async serve(link: Link, stationEnd?: string): Promise<{ simulated: SimulatedLink; reached: Link }> {
    const chain = this.world.territory.simulation?.chains.find(
      ({ station }) => station === link.stations[0]?.code,
    );
    const chained = link.profile === 'ctc-ldts' ? chain : undefined;
    const addresses = LINE_NAMES.flatMap((name) => {
      const text = link[name];
      if (text === undefined) return [];
      const parsed = parseAddressOrThrow(stationEnd ?? text);
      const own = stationEnd === undefined ? farEndOf(parsed) : parsed;
      return { name, address: this.freePorts ? FREE_PORT : own };
    });
    const lines = { main: {}, ...Object.fromEntries(addresses.map(({ name, address }) => [name, address])) };
    const simulated = new SimulatedLink(this.world, link, { lines, chained: chained !== undefined });
    if (chained) await this.startChain(simulated, chained);

    const runner = new EndpointRunner(simulated.end, () => this.pacer.catchUp());
    this.runners.push(runner);
    const reached = { ...link };
    for (const { name, address } of addresses) {
      const opened = await waitUntilOpen(link, runner.open(name, address));
      if (this.freePorts) reached[name] = formatAddress(farEndOf(opened));
    }
    return { simulated, reached };
  }

  async close(): Promise<void> {
    await Promise.all(this.runners.map((runner) => runner.close()));
  }

  /** Gives the station's EIS a link of its own, with the LDTS as master. */
  private async startChain({ link, drops: [drop] }: SimulatedLink, { line, eisEnd }: Chain): Promise<void> {
    if (!drop?.ldts) return;
    const { ldts, station } = drop;
    const pollMs = PROFILE_TRAITS['ldts-eis'].pollMs.default;
    const name = `${link.name} (LDTS to EIS)`;
    const { reached } = await this.serve(
      { ...link, name, profile: 'ldts-eis', pollMs, main: line, standby: undefined },
      eisEnd,
    );
    const address = parseAddressOrThrow(reached.main);
    const { timeZone } = this.world.territory;
    const relay = new EisRelay(ldts, station.definition, reached, { timeZone, baud: address.baud });
    const now = (): Instant => ({ monotonicMs: performance.now(), wallMs: Date.now() });
    const runner = new EndpointRunner(relay.driver, now, (output) => relay.handleOutput(output));
    this.runners.push(runner);
    ldts.toEis = (instruction) => runner.apply(relay.forwardToEis(instruction, now()));
    runner.apply(relay.driver.tick(now()));
    await waitUntilOpen(reached, runner.open('main', address));
    // Wait for the EIS to answer, or the centre would start with an alarm about the LDTS's line.
    for (let tries = 0; tries < EIS_WAIT.steps && !ldts.eisAnswers; tries++) await sleep(EIS_WAIT.stepMs);
  }
}

function parseAddressOrThrow(text: string): Address {
  const parsed = parseAddress(text);
  if (!parsed.ok) throw new UserError(parsed.problem);
  return parsed.address;
}

/** An outgoing TCP line is not awaited, because it keeps retrying until the other end listens. */
async function waitUntilOpen({ name }: Link, line: ReconnectingLine): Promise<Address> {
  if (line.address.type === 'tcp') return line.address;
  const result = await line.started;
  if (result.ok) return result.address;
  const doing = line.address.type === 'serial' ? 'open' : 'listen at';
  const address = formatAddress(farEndOf(line.address));
  throw new UserError(`link ${name}: cannot ${doing} ${address}: ${result.problem}`);
}
