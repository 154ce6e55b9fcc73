import { launchBrowser } from '../../../../testing/browser';
import { DIAGRAM, MeasuredPage } from '../browser/measured-page';
import { LoadGenerator } from '../load/load-generator';
import type { ResultRow } from '../measure';
import { StationModel } from '../station-model';
import { CHANGES_PER_STATION_SECOND, ELEMENTS, type BenchSettings } from '../settings';
import { Gwanje } from '../subjects/gwanje';
import { usageOf } from '../usage';

const READINGS = 10;
const FAULT_INTERVAL_MS = 1000;

/** The usual load and a browser, while every second one station drops its connection and another falls silent. */
export async function* soak({ stations, consoles, soakMinutes }: BenchSettings): AsyncGenerator<ResultRow> {
  const generator = await LoadGenerator.start(stations, new StationModel(ELEMENTS, 'drawn'));
  const gwanje = await new Gwanje(generator).start();
  for (let console = 0; console < consoles; console++)
    await gwanje.watch(
      [...generator.ports.keys()].filter((index) => index % consoles === console),
      () => undefined,
    );
  const browser = await launchBrowser();
  const faults = setInterval(() => void generator.request('fail'), FAULT_INTERVAL_MS);
  try {
    const screen = await MeasuredPage.open(browser, gwanje);
    await screen.page.goto(gwanje.url);
    await screen.page.locator(DIAGRAM).waitFor();
    for (let reading = 1; reading <= READINGS; reading++) {
      await generator.request('run', stations * CHANGES_PER_STATION_SECOND, (soakMinutes * 60) / READINGS);
      await generator.request('takeLogs');
      const { memoryMb, descriptors } = usageOf(gwanje.child.pid).own;
      yield {
        minute: (soakMinutes * reading) / READINGS,
        memoryMb,
        descriptors,
        ...(await screen.memoryUsage()),
      };
    }
  } finally {
    clearInterval(faults);
    await browser.close();
  }
}
