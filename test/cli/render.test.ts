import { afterAll, beforeAll, expect, test } from 'vitest';
import { readSvg, simplifySvg } from '../../cli/svg/index.js';
import { sharedPlayground } from '../host/browser.js';
import { SEAM, seamElements } from '../support/specks.js';
import { compareRenderings } from './pixels.js';
import { bytesOf, SAMPLES, svg, textOf } from './samples.js';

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

test('removing the slivers in a seam lets no background through', async () => {
  const clearPixels = (text) =>
    page.evaluate(
      async (src) => {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        const context = new OffscreenCanvas(800, 800).getContext('2d');
        context.drawImage(image, 0, 0, 800, 800);
        return context.getImageData(380, 48, 48, 704).data.filter((alpha, i) => i % 4 === 3 && alpha < 250)
          .length;
      },
      `data:image/svg+xml,${encodeURIComponent(text)}`,
    );
  const before = svg(seamElements(), 'width="200" height="200"');
  const { bytes, report } = simplifySvg(before, { removeSpecks: true });
  expect(report.specksRemoved).toBe(SEAM.slivers.length);
  expect(await clearPixels(textOf(bytes))).toBe(0);
  expect(await clearPixels(before.replace(/<path[^>]*"blue"[^>]*>/g, ''))).toBeGreaterThan(1000);
});

test('the comparison does see an edge that moved too far', async () => {
  const before = bytesOf(SAMPLES['symbols, clips and masks']);
  expect((await difference(before, simplifySvg(before, { tolerance: 4 }).bytes, 0.25)).stray).toBeGreaterThan(
    0,
  );
});
