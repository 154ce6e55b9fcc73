import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
export const PASSWORD = 'for screenshots';

async function addressOf(demo) {
  for await (const line of createInterface(demo.stdout)) {
    const address = /http:\S+/.exec(line);
    if (address) return address[0];
  }
  throw new Error('The demo ended without printing its address');
}

/** Runs the built demo on a free port and in a scratch folder, and gives `work` a browser context for it. */
export async function withDemo(flags, work) {
  // Imported here, since the caller may have only just installed the packages.
  const { runnerImport } = await import('vite');
  const { launchBrowser } = (await runnerImport(join(root, 'testing', 'browser.ts'))).module;
  const data = mkdtempSync(join(tmpdir(), 'gwanje-demo-'));
  const demo = spawn(
    process.execPath,
    [join(root, 'dist', 'gwanje.js'), 'demo', '--port=0', `--data=${data}`, ...flags],
    {
      env: { ...process.env, GWANJE_ADMIN_PASSWORD: PASSWORD },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const ended = once(demo, 'exit');
  let browser;
  try {
    const baseURL = await addressOf(demo);
    browser = await launchBrowser();
    await work(await browser.newContext({ baseURL, viewport: { width: 1920, height: 1080 } }), baseURL);
  } finally {
    await browser?.close();
    demo.kill();
    await ended;
    rmSync(data, { recursive: true, force: true });
  }
}
