import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PASSWORD, withDemo } from '../with-demo.js';

const [TRAINS, STATIONS, FRAMES] = [1000, 20, 180];

const clock = (minutes) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;

/** A line on which a train starts every minute, from one end or the other, and calls everywhere. */
function busyLine() {
  const stations = Array.from({ length: STATIONS }, (_, index) => ({
    code: `S${index}`,
    name: `Station ${index}`,
    km: index * 4,
    elements: [
      { kind: 'mode', name: 'MODE' },
      { kind: 'track', name: '1T' },
    ],
  }));
  const classes = ['Express', 'Regional', 'Stopping', 'Freight'];
  const trains = Array.from({ length: TRAINS }, (_, index) => ({
    number: `${index + 1}`,
    class: classes[(index >> 1) % 4],
    calls: (index % 2 ? stations : stations.toReversed()).map(({ code }, call) => {
      const minute = 240 + index + call * (3 + ((index >> 1) % 4));
      return { station: code, track: '1T', arrive: clock(minute), depart: clock(minute + 1) };
    }),
  }));
  const timetable = { classes: classes.map((name) => ({ name })), trains };
  return { format: 1, name: 'Busy line', timeZone: 'UTC', stations, timetable };
}

/** Runs in the page: one step of a gesture to a frame, and the time that each frame took. */
async function gesture({ kind, frames }) {
  const { document, requestAnimationFrame, WheelEvent, KeyboardEvent } = globalThis;
  const graph = document.querySelector('[role=application]');
  const frame = () => new Promise(requestAnimationFrame);
  const times = [];
  for (let step = 0, last = await frame(); step < frames; step++) {
    const back = step % 12 >= 6;
    graph.dispatchEvent(
      kind === 'zoom'
        ? new WheelEvent('wheel', { bubbles: true, deltaY: back ? 30 : -30, clientX: 800, clientY: 500 })
        : new KeyboardEvent('keydown', { bubbles: true, key: back ? 'ArrowLeft' : 'ArrowRight' }),
    );
    const now = await frame();
    times.push(now - last);
    last = now;
  }
  // Then the view comes to rest, and every line is drawn afresh.
  let restMs = 0;
  graph.dispatchEvent(new KeyboardEvent('keydown', { bubbles: true, key: '+' }));
  for (let step = 0, last = await frame(); step < 40; step++) {
    const now = await frame();
    [restMs, last] = [Math.max(restMs, now - last), now];
  }
  times.sort((a, b) => a - b);
  const at = (share) => Math.round(times[Math.floor(times.length * share)]);
  return { medianFrameMs: at(0.5), p95FrameMs: at(0.95), redrawAtRestMs: Math.round(restMs) };
}

/** Pans and zooms the train graph with tomorrow's 1,000 trains in view, each planned and predicted. */
export async function graph() {
  const folder = mkdtempSync(join(tmpdir(), 'gwanje-graph-'));
  const file = join(folder, 'busy.json');
  writeFileSync(file, JSON.stringify(busyLine()));
  const from = `${new Date(Date.now() + 86_400_000).toISOString().slice(0, 10)}T04:00:00Z`;
  try {
    await withDemo([file, '--no-trains'], async (context) => {
      await context.request.post('/api/v1/login', { data: { username: 'admin', password: PASSWORD } });
      const page = await context.newPage();
      const figures = {};
      for (const kind of ['pan', 'zoom']) {
        const [response] = await Promise.all([
          page.waitForResponse('**/api/v1/graph?*'),
          page.goto(`/graph?from=${from}&minutes=1080`),
        ]);
        const trains = (await response.json()).runs.length;
        await page.locator('[aria-busy=false] [role=application]').waitFor();
        const readMs = Math.round(response.request().timing().responseEnd);
        figures[kind] = { trains, readMs, ...(await page.evaluate(gesture, { kind, frames: FRAMES })) };
      }
      console.table(figures);
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
