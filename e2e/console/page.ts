import axe from 'axe-core';
import type { Browser, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../testing/browser';
import type { Gwanje } from '../../testing/gwanje';
import { atEnd } from '../../testing/scratch';

const COLOURS = { grey: '7c8896', yellow: 'f4c430', green: '37c46b', red: 'f2493f', violet: 'b08cff' };

/** A point of the station's drawing, in grid units. */
export type GridPoint = readonly [x: number, y: number];

let browser: Promise<Browser> | undefined;

/**
 * The console in a real browser, for one test. The test fails if the page throws, breaks its content security policy,
 * or asks another host for anything.
 */
export class ConsolePage {
  private constructor(
    readonly page: Page,
    private readonly gwanje: Gwanje,
  ) {}

  static async open(
    gwanje: Gwanje,
    address: string,
    {
      token = gwanje.api.token,
      loggedIn = true,
      locale = 'en',
      deviceScaleFactor = 1,
      prepare = async (page: Page): Promise<unknown> => page,
    } = {},
  ) {
    if (!browser) atEnd(async () => (await browser)?.close());
    const context = await (
      await (browser ??= launchBrowser())
    ).newContext({
      locale,
      deviceScaleFactor,
      viewport: { width: 1366, height: 768 },
      timezoneId: 'America/Denver',
    });
    if (loggedIn) await context.addCookies([{ name: 'gwanje_login', value: token!, url: gwanje.url }]);
    const page = await context.newPage();
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(String(error)));
    await page.addInitScript(`addEventListener('securitypolicyviolation', (event) =>
      reportError(new Error(\`\${event.effectiveDirective} refused \${event.blockedURI} in \${event.sourceFile}\`)))`);
    page.on('request', (request) => request.url().startsWith(gwanje.url) || faults.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await prepare(page);
    await page.goto(gwanje.url + address);
    return new ConsolePage(page, gwanje);
  }

  get diagram() {
    return this.page.locator('[role=application][aria-busy=false]');
  }

  get panel() {
    return this.page.getByRole('complementary');
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** The page as it stands breaks none of axe's rules: labels, roles, contrast and the like. */
  async expectAccessible() {
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate(() => (globalThis as any).axe.run() as axe.AxeResults);
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(found, this.page.url()).toEqual([]);
  }

  /** The colours of state that the canvas has within a few pixels of a spot, as in "red" or "green yellow". */
  coloursAt(spot: GridPoint, reach = 4): Promise<string> {
    return this.diagram.evaluate(
      (diagram, { spot: [x, y], reach, colours }) => {
        const [left, top, scale] = diagram.dataset.view!.split(',').map(Number) as [number, number, number];
        const canvas = diagram.querySelector<HTMLCanvasElement>('canvas.changing')!.getContext('2d')!;
        const { data } = canvas.getImageData(
          (x * scale - left) * devicePixelRatio - reach,
          (y * scale - top) * devicePixelRatio - reach,
          reach * 2,
          reach * 2,
        );
        const found = new Set<number>();
        for (let at = 0; at < data.length; at += 4)
          if (data[at + 3] === 255) found.add((data[at]! << 16) | (data[at + 1]! << 8) | data[at + 2]!);
        return Object.entries(colours)
          .flatMap(([name, hex]) => (found.has(parseInt(hex, 16)) ? name : []))
          .sort()
          .join(' ');
      },
      { spot, reach, colours: COLOURS },
    );
  }

  async expectColours(spot: GridPoint, colours: string, reach?: number) {
    await expect
      .poll(() => this.coloursAt(spot, reach), { interval: 100, message: `at ${spot}` })
      .toBe(colours);
  }

  async click([x, y]: GridPoint, button: 'left' | 'right' = 'left') {
    const [left, top, scale] = (await this.diagram.getAttribute('data-view'))!.split(',').map(Number) as [
      number,
      number,
      number,
    ];
    await this.diagram.click({ button, position: { x: x * scale - left, y: y * scale - top } });
  }

  /** The commands on record for a station, oldest first, each with its latest status. */
  async commands(station: string): Promise<any[]> {
    const items = await this.gwanje.api.history({ station, type: 'command' });
    return [...new Map(items.map(({ command }) => [command.id, command])).values()];
  }

  /**
   * Repeats the steps if the feed dropped during them. A busy machine can stall the feed, and the console then rightly
   * abandons whatever the operator had begun.
   */
  async retryIfFeedDrops(steps: () => Promise<unknown>) {
    for (let attempt = 1; ; attempt++) {
      let dropped = false;
      const note = () => (dropped = true);
      this.page.on('websocket', note).setDefaultTimeout(15_000);
      try {
        return void (await steps());
      } catch (error) {
        if (!dropped || attempt === 3) throw error;
      } finally {
        this.page.off('websocket', note).setDefaultTimeout(30_000);
      }
    }
  }

  /** Runs steps that must send one command, and returns the command once the field has confirmed it. */
  async expectCommand(action: string, steps: () => Promise<unknown>) {
    let id = '';
    await this.retryIfFeedDrops(async () => {
      const [response] = await Promise.all([this.page.waitForResponse('**/commands'), steps()]);
      expect(response.status(), await response.text()).toBe(202);
      ({ id } = await response.json());
    });
    const command = await this.gwanje.api.outcome(id);
    expect(command).toMatchObject({ action, status: 'confirmed' });
    return command;
  }

  /** Clicks an action in the side panel, and confirms it. */
  async confirm(name: string) {
    await this.panel.getByRole('button', { name, exact: true }).click();
    await this.page.getByRole('dialog').getByRole('button', { name: 'Send', exact: true }).click();
  }

  /** Chooses one of the trainer's options for whatever is selected. */
  async useTrainer(option: string) {
    await this.page.getByRole('tab', { name: 'Trainer' }).click();
    const [response] = await Promise.all([
      this.page.waitForResponse(
        (each) => each.request().method() === 'POST' && each.url().includes('/trainer/'),
      ),
      this.panel.getByRole('button', { name: option }).click(),
    ]);
    expect(response.status()).toBe(204);
    await this.page.getByRole('tab', { name: 'Control' }).click();
  }
}

/** Yangsu, in examples/jungang.yaml. A signal's spot is its head. */
export const YSU = {
  '1A': [5.7, -0.6],
  '3A': [21.7, -2.6],
  '1T': [17, -2],
  '2T': [17, 0],
  '4T': [17, 4],
  switch22: [10, 2],
  normalGap: [10.35, 0],
  reverseGap: [10.28, -0.28],
} as const satisfies Record<string, GridPoint>;
