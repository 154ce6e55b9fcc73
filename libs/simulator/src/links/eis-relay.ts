import { createLinkDriver, type Instant, type LinkDriver, type LinkOutput, statesIn } from '@gwanje/link';
import type { Instruction } from '@gwanje/protocol';
import type { Link, Station } from '@gwanje/territory';
import type { Ldts } from './ldts';

/** An instruction that the EIS has not been sent by then is dropped, as it would be acted on late. */
const EXPIRY_MS = 2000;

/** An LDTS's master side: it polls the EIS over `ldts-eis`, and passes the CTC's instructions down. */
export class EisRelay {
  readonly driver: LinkDriver;
  private passedDown = 0;

  constructor(
    private readonly ldts: Ldts,
    private readonly station: Station,
    { name, profile, dialect, pollMs }: Link,
    { timeZone, baud }: { timeZone: string; baud?: number },
  ) {
    const elementIds = station.elements.map(({ id }) => id);
    const stations = [{ code: station.code, elementIds }];
    const lines = { main: { baud } };
    this.driver = createLinkDriver({ name, profile, dialect, pollMs, phaseMs: 0, lines, timeZone, stations });
  }

  passDown(request: Instruction, now: Instant): LinkOutput {
    const [id, expiresAt] = [String(++this.passedDown), now.wallMs + EXPIRY_MS];
    return this.driver.submit({ id, station: this.station.code, request, expiresAt }, now);
  }

  /** Every output of `driver` must come through here. */
  passUp({ reports }: LinkOutput): void {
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
