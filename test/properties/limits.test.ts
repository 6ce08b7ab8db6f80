// Each case runs the built library in a process of its own, which is killed past a cap on memory or time.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { DIST } from '../../scripts/bundles/bundle.js';

function runCapped(megabytes, call) {
  const script = `
    import { simplifyNetwork, simplifyPath } from ${JSON.stringify(pathToFileURL(join(DIST, 'index.js')))};
    const wave = (count) => Array.from({ length: count }, (_, i) => i + ' ' + (40 * Math.sin(i / 30) + 0.3 * Math.sin(i * i)).toFixed(2));
    try {
      console.log(JSON.stringify((${call}).report));
    } catch (error) {
      console.log(JSON.stringify({ [error.name]: error.message }));
    }`;
  const flags = [`--max-old-space-size=${megabytes}`, '--input-type=module', '--eval', script];
  return JSON.parse(execFileSync(process.execPath, flags, { timeout: 100_000, encoding: 'utf8' }));
}

test('a million points in one stroke work', () => {
  const report = runCapped(512, `simplifyPath('M' + wave(1e6).join(' '))`);
  expect(report).toMatchObject({ pointsBefore: 1e6, fallbacks: 0 });
  expect(report.points).toBeLessThan(15_000);
  expect(report.maxError).toBeLessThanOrEqual(1);
});

test('path data past the limit is refused without being read to its end', () => {
  const { BattenError } = runCapped(512, `simplifyPath('M0 0l' + '1 1 '.repeat(3e7))`);
  expect(BattenError).toMatch(/more than 2,000,000 points/);
});

test('a network past the limit is refused', () => {
  const { BattenError } = runCapped(
    128,
    `simplifyNetwork({ vertices: Array(3e6).fill({ x: 0, y: 0 }), segments: [] })`,
  );
  expect(BattenError).toMatch(/more than 2,000,000 points/);
});

test.each([
  ['below the precision of the path', `simplifyPath('M' + wave(500).join(' '), { tolerance: 1e-12 })`],
  [
    'too fine to check',
    `simplifyPath('M0 0' + 'c900 0 900 900 0 900c-900 0 -900 -900 0 -900'.repeat(2000), { tolerance: 1e-3 })`,
  ],
])('a tolerance %s is refused, with one that works', (_, call) => {
  expect(runCapped(64, call).BattenError).toMatch(/is too small for this path.*Use [\d.]+ px or more/);
});
