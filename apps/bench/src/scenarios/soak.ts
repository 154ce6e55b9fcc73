import { launchBrowser } from '../../../../testing/browser';
import { DIAGRAM, MeasuredPage } from '../browser/measured-page';
import type { ResultRow } from '../measure';
import { CHANGES_PER_STATION_SECOND, type BenchSettings } from '../settings';
import { startWithLoad } from '../subjects/gwanje';
import { usageOf } from '../usage';

const READINGS = 10;
const FAULT_INTERVAL_MS = 1000;

/** The usual load and a browser, while every second one station drops its connection and another falls silent. */
export async function* soak({ stations, consoles, soakMinutes }: BenchSettings): AsyncGenerator<ResultRow> {
  const { load, gwanje } = await startWithLoad(stations, 'drawn');
  for (let console = 0; console < consoles; console++)
    await gwanje.watch(
      [...load.ports.keys()].filter((index) => index % consoles === console),
      () => undefined,
    );
  const browser = await launchBrowser();
  const faults = setInterval(() => void load.request('fail'), FAULT_INTERVAL_MS);
  try {
    const screen = await MeasuredPage.open(browser, gwanje);
    await screen.page.goto(gwanje.url);
    await screen.page.locator(DIAGRAM).waitFor();
    for (let reading = 1; reading <= READINGS; reading++) {
      await load.request('run', stations * CHANGES_PER_STATION_SECOND, (soakMinutes * 60) / READINGS);
      await load.request('takeLogs');
      const { memoryMb, descriptors } = usageOf(gwanje.child.pid).own;
      const minute = (soakMinutes * reading) / READINGS;
      yield { minute, memoryMb, descriptors, ...(await screen.memoryUsage()) };
    }
  } finally {
    clearInterval(faults);
    await browser.close();
  }
}
