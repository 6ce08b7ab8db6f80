import { afterAll, beforeAll, expect, test } from 'vitest';
import { readSvg, simplifySvg } from '../../cli/svg/index.js';
import { sharedPlayground } from '../host/browser.js';
import { compareRenderings } from './pixels.js';
import { bytesOf, SAMPLES } from './samples.js';

let page;

beforeAll(async () => {
  const { browser } = await sharedPlayground();
  page = await browser.newPage();
});

afterAll(() => page?.close());

function difference(before, after, tolerance) {
  const { width, height } = readSvg(before);
  return compareRenderings(page, [before, after], { width, height, zoom: 3, tolerance });
}

test.each(Object.entries(SAMPLES))('%s: Chromium shows changes only along edges', async (_, text) => {
  for (const tolerance of ['auto', 1.5] as const) {
    const { bytes, report } = simplifySvg(bytesOf(text), { tolerance });
    expect(report.points).toBeLessThan(report.pointsBefore);
    const { edges, stray } = await difference(bytesOf(text), bytes, report.tolerance);
    expect(edges).toBeGreaterThan(1000);
    expect(stray).toBe(0);
    // The other way round shows what has vanished, such as the tip of a miter.
    expect((await difference(bytes, bytesOf(text), report.tolerance)).stray).toBe(0);
  }
});

test('the comparison does see an edge that moved too far', async () => {
  const before = bytesOf(SAMPLES['symbols, clips and masks']);
  expect((await difference(before, simplifySvg(before, { tolerance: 4 }).bytes, 0.25)).stray).toBeGreaterThan(
    0,
  );
});
