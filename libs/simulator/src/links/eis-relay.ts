import { createLinkDriver, type Instant, type LinkDriver, type LinkOutput, statesIn } from '@gwanje/link';
import type { Instruction } from '@gwanje/protocol';
import type { Link, Station } from '@gwanje/territory';
import type { SimulatedLdts } from './ldts';

/** An instruction that has not reached the EIS within this time is dropped, so that it is never acted on late. */
const EXPIRY_MS = 2000;

/** The master side of an LDTS. It polls the EIS over `ldts-eis`, and forwards the CTC's instructions to it. */
export class EisRelay {
  readonly driver: LinkDriver;
  private forwardedCount = 0;

  constructor(
    private readonly ldts: SimulatedLdts,
    private readonly station: Station,
    { name, profile, dialect, pollMs }: Link,
    { timeZone, baud }: { timeZone: string; baud?: number },
  ) {
    const elementIds = station.elements.map(({ id }) => id);
    const stations = [{ code: station.code, elementIds }];
    const lines = { main: { baud } };
    this.driver = createLinkDriver({ name, profile, dialect, pollMs, phaseMs: 0, lines, timeZone, stations });
  }

  forwardToEis(request: Instruction, now: Instant): LinkOutput {
    const [id, expiresAt] = [String(++this.forwardedCount), now.wallMs + EXPIRY_MS];
    return this.driver.submit({ id, station: this.station.code, request, expiresAt }, now);
  }

  /** Must be called with every output of `driver`. */
  handleOutput({ reports }: LinkOutput): void {
    const { ldts } = this;
    for (const report of reports) {
      if (report.type === 'lost') ldts.setEisAnswers(false);
      if (report.type === 'changes' && !report.backlog)
        for (const [id, raw] of report.changes) ldts.changed(id, raw);
      if (report.type !== 'live') continue;
      for (const [id, raw] of statesIn(report.picture)) ldts.changed(id, raw);
      ldts.setEisAnswers(true);
    }
  }
}
