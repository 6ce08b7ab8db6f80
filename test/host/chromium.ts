// Finds a browser for the tests, or installs one. As vitest's global set-up it does so once, before any test.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

/** The headless shell goes first: it has no windows to set up, and opens a tab in half the time. */
const COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

/** The tests need no network, and Playwright's own flags already stop the browser's background traffic. */
const FLAGS = ['--disable-gpu', '--disable-quic'];

type Environment = Readonly<Record<string, string | undefined>>;

function usualPlaces(env: Environment): string[] {
  const within = (folders: (string | undefined)[], files: string[]): string[] =>
    files.flatMap((file) => folders.flatMap((folder) => (folder ? join(folder, file) : [])));
  const apps = MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`);
  return [
    ...within(env.PATH?.split(delimiter) ?? [], COMMANDS),
    ...within(['/Applications', join(homedir(), 'Applications')], apps),
    ...within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], WINDOWS_PROGRAMS),
    chromium.executablePath(),
  ];
}

export function findBrowser(env: Environment = process.env): string | undefined {
  const chosen = env.BATTEN_BROWSER;
  if (chosen && !existsSync(chosen))
    throw new Error(`BATTEN_BROWSER names "${chosen}", which does not exist.`);
  return chosen || usualPlaces(env).find((path) => existsSync(path));
}

/** Ways to install Chromium, each a list of commands, in the order to try them. */
function installers(): string[][][] {
  const playwright = join(
    dirname(createRequire(import.meta.url).resolve('playwright-core/package.json')),
    'cli.js',
  );
  const download = [[process.execPath, playwright, 'install', '--no-shell', 'chromium']];
  const apt = (name: string): string[][] => [
    ['apt-get', 'update'],
    ['apt-get', 'install', '--yes', '--no-install-recommends', name, 'fonts-inter'],
  ];
  // Where apt-get can be used it goes first: it also brings the system libraries that the download lacks.
  return process.getuid?.() === 0 && existsSync('/etc/debian_version')
    ? [apt('chromium-headless-shell'), apt('chromium'), download]
    : [download];
}

export function ensureBrowser(find = findBrowser, ways = installers()): string {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const commands of ways) {
    if (find()) break;
    console.log(`No Chrome or Chromium was found. Installing one: ${commands.at(-1)!.join(' ')}`);
    for (const [command, ...args] of commands) spawnSync(command, args, { stdio: 'inherit', env });
  }
  const found = find();
  if (found) return found;
  throw new Error(
    'No browser could be found or installed. Install Chrome, or set BATTEN_BROWSER to its path.',
  );
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: ensureBrowser(), args: FLAGS });
}

export function setup(): void {
  ensureBrowser();
}
