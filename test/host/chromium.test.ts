import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ensureBrowser, findBrowser } from './chromium.js';

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'batten-browser-'));
  vi.spyOn(console, 'log').mockImplementation(() => {});
});
afterEach(() => rmSync(folder, { recursive: true }));

const creating = (path) => [[process.execPath, '-e', 'fs.writeFileSync(process.argv[1], "")', path]];
const failing = [[process.execPath, '-e', 'process.exit(1)']];

test('the setting goes before the search path, and must name a file', () => {
  const [onPath, chosen] = ['google-chrome', 'mine'].map((name) => join(folder, name));
  for (const path of [onPath, chosen]) writeFileSync(path, '');
  expect(findBrowser({ PATH: folder })).toBe(onPath);
  expect(findBrowser({ PATH: folder, BATTEN_BROWSER: chosen })).toBe(chosen);
  expect(() => findBrowser({ BATTEN_BROWSER: join(folder, 'gone') })).toThrow(/does not exist/);
});

test('installers are tried in turn until one works', () => {
  const [browser, spare] = ['browser', 'spare'].map((name) => join(folder, name));
  const find = () => (existsSync(browser) ? browser : undefined);
  expect(ensureBrowser(find, [failing, creating(browser), creating(spare)])).toBe(browser);
  expect(existsSync(spare)).toBe(false);
});

test('with no browser to be had, it fails and says what to do', () => {
  expect(() => ensureBrowser(() => undefined, [failing])).toThrow(/BATTEN_BROWSER/);
});
