import type { Browser, CDPSession, Page } from 'playwright-core';
import type { GwanjeSubject } from '../subjects/gwanje';

const SCREEN = { width: 1920, height: 1080 };
export const DIAGRAM = '[role=application][aria-busy=false]';

/** A page with an empty cache, and access to the browser's performance metrics for it. */
export class MeasuredPage {
  private constructor(
    readonly page: Page,
    private readonly devTools: CDPSession,
  ) {}

  static async open(browser: Browser, gwanje?: GwanjeSubject): Promise<MeasuredPage> {
    const context = await browser.newContext({ viewport: SCREEN, locale: 'en' });
    if (gwanje) await context.addCookies([{ name: 'gwanje_login', value: gwanje.token, url: gwanje.url }]);
    const page = await context.newPage();
    const devTools = await context.newCDPSession(page);
    await devTools.send('Performance.enable');
    return new MeasuredPage(page, devTools);
  }

  /** How long the page's main thread is busy with `work`, up to the second frame after it. */
  async costMs(work: () => Promise<unknown>): Promise<number> {
    const before = await this.metric('TaskDuration');
    await work();
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    return ((await this.metric('TaskDuration')) - before) * 1000;
  }

  /** Drags the view back and forth, and returns the cost of each step in ms. */
  async pan(steps: number): Promise<number[]> {
    const { mouse } = this.page;
    const costs: number[] = [];
    await mouse.move(700, 500);
    await mouse.down();
    for (let step = 1; step <= steps; step++)
      costs.push(await this.costMs(() => mouse.move(700 + 60 * Math.sin(step / 3), 500 + 10 * (step % 2))));
    await mouse.up();
    return costs;
  }

  async memoryUsage(): Promise<{ heapMb: number; nodes: number }> {
    await this.devTools.send('HeapProfiler.collectGarbage');
    return { heapMb: (await this.metric('JSHeapUsedSize')) / 1e6, nodes: await this.metric('Nodes') };
  }

  private async metric(wanted: string): Promise<number> {
    const { metrics } = await this.devTools.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === wanted)?.value ?? NaN;
  }
}
