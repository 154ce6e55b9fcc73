import { launchBrowser } from '../../../../testing/browser';
import { DIAGRAM, MeasuredPage } from '../browser/page';
import { Field } from '../field/field';
import type { Row } from '../measure';
import { Plan } from '../railway';
import { CHANGES_PER_STATION_SECOND, ELEMENTS, type Settings } from '../settings';
import { Gwanje } from '../subjects/gwanje';
import { usageOf } from '../usage';

const READINGS = 10;
const FAULT_EVERY_MS = 1000;

/** The usual load and a browser, while every second one station drops its connection and another falls silent. */
export async function* soak({ stations, consoles, soakMinutes }: Settings): AsyncGenerator<Row> {
  const field = await Field.start(stations, new Plan(ELEMENTS, 'drawn'));
  const gwanje = await new Gwanje(field).start();
  for (let console = 0; console < consoles; console++)
    await gwanje.watch(
      [...field.ports.keys()].filter((index) => index % consoles === console),
      () => undefined,
    );
  const browser = await launchBrowser();
  const faults = setInterval(() => void field.ask('fail'), FAULT_EVERY_MS);
  try {
    const screen = await MeasuredPage.open(browser, gwanje);
    await screen.page.goto(gwanje.url);
    await screen.page.locator(DIAGRAM).waitFor();
    for (let reading = 1; reading <= READINGS; reading++) {
      await field.ask('run', stations * CHANGES_PER_STATION_SECOND, (soakMinutes * 60) / READINGS);
      await field.ask('takeLogs');
      const { memoryMb, descriptors } = usageOf(gwanje.child.pid).own;
      yield { minute: (soakMinutes * reading) / READINGS, memoryMb, descriptors, ...(await screen.held()) };
    }
  } finally {
    clearInterval(faults);
    await browser.close();
  }
}
