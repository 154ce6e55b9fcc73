import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium, type LaunchOptions } from 'playwright-core';

/** Tests and tools run from the checkout's root. This file's own path is no guide, as the benchmarks bundle it. */
const ROOT = process.cwd();

/** Playwright's own flags already turn off updates and the like. These also stop any other host name from resolving. */
const FLAGS = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
  '--no-pings',
  '--disable-gpu',
];

const FONTS =
  '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>';

const findOnPath = () =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);

/**
 * The Chromium of @sparticuz/chromium. That package unpacks into the shared temporary folder, where a second user or
 * a parallel test would find it unreadable or half written, so it is given a folder of its own. It unpacks its
 * libraries only when it believes itself on AWS Lambda.
 */
function bundledChromium(): LaunchOptions {
  const { version } = JSON.parse(
    readFileSync(join(ROOT, 'node_modules/@sparticuz/chromium/package.json'), 'utf8'),
  );
  const folder = join(ROOT, '.cache', `chromium-${version}-${process.getuid?.()}`);
  if (!existsSync(folder)) {
    mkdirSync(join(ROOT, '.cache'), { recursive: true });
    const staging = mkdtempSync(`${folder}-`);
    const unpack = "await (await import('@sparticuz/chromium')).default.executablePath()";
    const env = { TMPDIR: staging, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs20.x' };
    try {
      execFileSync(process.execPath, ['--input-type=module', '-e', unpack], { cwd: ROOT, env });
      // The package's font configuration names only fixed folders, and Chromium cannot run with no font at all.
      writeFileSync(join(staging, 'fonts.conf'), FONTS);
      renameSync(staging, folder);
    } catch (error) {
      rmSync(staging, { recursive: true, force: true });
      if (!existsSync(folder)) throw error;
    }
  }
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: join(folder, 'al2023/lib'),
    FONTCONFIG_FILE: join(folder, 'fonts.conf'),
  };
  return { executablePath: join(folder, 'chromium'), env };
}

/** Launches $CHROMIUM, or else one on the PATH. If that fails, or with CHROMIUM=bundled, it uses the one from npm. */
export async function launchBrowser(): Promise<Browser> {
  const launch = (options: LaunchOptions) => chromium.launch({ ...options, args: FLAGS });
  const named = process.env.CHROMIUM;
  if (named) return launch(named === 'bundled' ? bundledChromium() : { executablePath: named });
  const executablePath = findOnPath();
  // Ubuntu's chromium-browser can be a stub that only says to install a snap.
  return executablePath
    ? launch({ executablePath }).catch(() => launch(bundledChromium()))
    : launch(bundledChromium());
}
