import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchBrowser } from '../../../../testing/browser';
import { showBareStage, tracedShapes, traceShapes } from '../browser/bare-stage';
import { takeChangeCosts, timeChanges } from '../browser/change-costs';
import { DIAGRAM, MeasuredPage } from '../browser/measured-page';
import { ROOT } from '../child-processes';
import { percentile, type ResultRow, timed } from '../measure';
import { POLL_MS } from '../station-model';
import type { BenchSettings } from '../settings';
import { startWithLoad } from '../subjects/gwanje';

/** Measures the console with a whole station in view, in a territory where every station is drawn. */
export async function* diagram({ stations, seconds }: BenchSettings): AsyncGenerator<ResultRow> {
  const { load, gwanje } = await startWithLoad(stations, 'drawn');
  const browser = await launchBrowser();
  try {
    const screen = await MeasuredPage.open(browser, gwanje);
    // Lets the server and the browser finish starting, so that neither counts towards the first picture.
    await sleep(seconds * 100);
    const { page } = screen;
    await page.addInitScript(timeChanges);
    const firstPictureMs = await timed(async () => {
      await page.goto(gwanje.url, { waitUntil: 'commit' });
      await page.waitForFunction(
        (selector) => {
          const canvas = document.querySelector<HTMLCanvasElement>(`${selector} canvas.changing`);
          // Grey is a clear track; an unknown one is violet.
          const pixels = canvas?.getContext('2d')?.getImageData(canvas.width / 2, 0, 20, canvas.height).data;
          return pixels && new Uint32Array(pixels.buffer).includes(0xff96887c);
        },
        DIAGRAM,
        { polling: 50 },
      );
    });

    // Lets the overview and the sound load, so that they do not count towards the cost of a change.
    await sleep(seconds * 200);
    await page.evaluate(takeChangeCosts);
    const count = seconds * 6;
    const busyMs = await screen.costMs(async () => {
      for (let made = 0; made < count; made++) await load.request('burst', 1).then(() => sleep(POLL_MS + 50));
    });
    const changes = await page.evaluate(takeChangeCosts);
    const panning = await screen.pan(seconds * 2);
    await page.evaluate(traceShapes);
    await screen.pan(2);
    const shapes = await page.evaluate(tracedShapes);
    await page.close();

    const bare = await MeasuredPage.open(browser);
    await bare.page.addScriptTag({ path: join(ROOT, 'node_modules/konva/konva.min.js') });
    await bare.page.evaluate(showBareStage, shapes);
    yield {
      stations,
      shapes: shapes.length,
      firstPictureMs,
      changes: changes.length,
      changeMedianMs: percentile(changes, 50),
      changeP95Ms: percentile(changes, 95),
      busyPerChangeMs: busyMs / count,
      panMedianMs: percentile(panning, 50),
      barePanMedianMs: percentile(await bare.pan(seconds * 2), 50),
    };
  } finally {
    await browser.close();
  }
}
