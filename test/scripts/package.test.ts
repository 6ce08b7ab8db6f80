import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/bundles/bundle.js';
import { Host, runPlugin } from '../host/index.js';

/** Runs a script into a folder of its own, and reads the files that it names. */
function filesFrom(script) {
  const out = mkdtempSync(join(tmpdir(), 'batten-release-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const printed = execFileSync(process.execPath, ['--import', 'tsx', script, '--out', out], { cwd: ROOT });
  return String(printed)
    .trim()
    .split('\n')
    .map((path) => readFileSync(path));
}

test('the zip holds a plugin that runs from its own manifest, and the licences', async () => {
  const [zip] = filesFrom('scripts/package.ts');
  const files = unzipSync(zip);
  const text = (name) => strFromU8(files[name]);
  const manifest = JSON.parse(text('manifest.json'));
  expect(Object.keys(files).sort()).toEqual(
    ['manifest.json', manifest.main, manifest.ui, 'LICENSE', 'THIRD-PARTY-NOTICES.txt'].sort(),
  );
  expect(text('THIRD-PARTY-NOTICES.txt')).toMatch(/^preact /m);

  const host = new Host();
  const line = host.add.vector({ d: 'M0 0L50 0L100 0' });
  host.select(line);
  const plugin = { manifest, code: text(manifest.main), html: text(manifest.ui) };
  await runPlugin(host, 'simplify', plugin);
  expect(line.vectorNetwork.vertices).toHaveLength(2);
  const run = await runPlugin(host, 'open', plugin);
  expect(run.panel.html).toMatch(/^<!doctype html>/i);
  run.close();
});

test('every page and picture that the README leads to is in the npm package', () => {
  const { files } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const isShipped = (path) =>
    existsSync(join(ROOT, path)) &&
    ['README.md', 'LICENSE', ...files].some((entry) => `${path}/`.startsWith(`${entry}/`));
  const reached = new Set(['README.md']);
  for (const page of reached) {
    if (!page.endsWith('.md') || !isShipped(page)) continue;
    const links = readFileSync(join(ROOT, page), 'utf8').matchAll(/(?:\]\(|src=")(?!\w+:)([^)"#]+)/g);
    for (const [, link] of links) reached.add(posix.join(posix.dirname(page), link));
  }
  expect(reached).toContain('docs/papers.md');
  expect([...reached].filter((path) => !isShipped(path))).toEqual([]);
});

test('the icon and the cover have the sizes that the Community asks for', () => {
  const sizes = filesFrom('scripts/community.ts').map((png) => [png.readUInt32BE(16), png.readUInt32BE(20)]);
  expect(sizes).toEqual([
    [128, 128],
    [1920, 1080],
  ]);
});
