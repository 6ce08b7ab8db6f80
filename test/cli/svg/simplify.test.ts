import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { readSvg, simplifySvg } from '../../../cli/svg/index.js';
import { matrix, scaling, transformSubpaths } from '../../../cli/svg/matrix.js';
import { pointAt } from '../../../shared/geometry/cubic.js';
import { hausdorff } from '../../support/invariants.js';
import { blobPoints, polylineData, strokePoints } from '../../support/shapes.js';
import { BLOB, bytesOf, SAMPLES, svg, textOf, WAVE, withoutGeometry } from '../samples.js';

function simplify(text, options?) {
  const { bytes, report } = simplifySvg(bytesOf(text), options);
  return { text: textOf(bytes), report, before: readSvg(bytesOf(text)).shapes, after: readSvg(bytes).shapes };
}

describe('the written text is within the tolerance on the page, and the report bounds its error', () => {
  const stroke = (seed) => `<path id="p" d="${polylineData(strokePoints(seed, 80))}"/>`;
  const outline = `<path d="${polylineData(blobPoints(3, 300, 0.5), true)}"/>`;
  test.each([
    ['as it is', stroke(1), [scaling(1)]],
    ['enlarged', `<g transform="scale(300)">${outline}</g>`, [scaling(300)]],
    ['squeezed and skewed', `<g transform="matrix(4 0 1 -.2 9 9)">${stroke(2)}</g>`, [matrix(4, 0, 1, -0.2)]],
    [
      'used wide and used tall',
      `<defs>${stroke(3)}</defs><use href="#p" transform="scale(3 .5)"/><use href="#p" transform="scale(.5 2)"/>`,
      [scaling(3, 0.5), scaling(0.5, 2)],
    ],
  ])('%s', (_, content, showings) => {
    // At 2.4 px the rounding is at its coarsest.
    for (const tolerance of [2.4, 'auto']) {
      const { before, after, report } = simplify(svg(content), { tolerance });
      expect(report.segments).toBeLessThan(report.segmentsBefore);
      expect(after[0].subpaths[0].segments).toHaveLength(report.segments);
      expect(report.maxError).toBeLessThanOrEqual(tolerance === 'auto' ? report.tolerance : tolerance);
      for (const transform of showings) {
        const [was, now] = [before, after].map(([{ subpaths }]) => transformSubpaths(transform, subpaths)[0]);
        const error = hausdorff(was, now, report.tolerance);
        expect(error).toBeLessThanOrEqual(report.tolerance);
        expect(error).toBeLessThanOrEqual(report.maxError + 0.02 * report.tolerance);
      }
    }
  });
});

test('a shape that is shown small gets the whole tolerance', () => {
  const path = `<path d="${polylineData(strokePoints(4, 200))}"/>`;
  const shrunk = simplify(svg(`<g transform="scale(.25)">${path}</g>`), { tolerance: 1 });
  expect(shrunk.report.segments).toBe(simplify(svg(path), { tolerance: 4 }).report.segments);
  expect(shrunk.report.segments).toBeLessThan(simplify(svg(path), { tolerance: 1 }).report.segments);
});

test.each(Object.entries(SAMPLES))('%s: only geometry changes', (_, sample) => {
  const { text, report } = simplify(sample);
  expect(report.bytes).toBeLessThan(report.bytesBefore);
  expect(withoutGeometry(text)).toBe(withoutGeometry(sample));
});

test.each([
  '<path d="M 0.000,0.000\n  L 10.000,0.000 L 10 10 Z "/>',
  '<path d="M10 50a40 40 0 1 0 80 0a40 40 0 1 0-80 0z"/>',
  '<path d="M0 0A9000 9000 0 0 1 9000 9000"/>',
  '<polygon points="0,0  10,0 10,10"/>',
])('%s has nothing to gain, and keeps its text', (content) => {
  const { text, report } = simplify(svg(content), { tolerance: 1 });
  expect([text, report.shapes[0].outcome, report.maxError]).toEqual([svg(content), 'unchanged', 0]);
});

test('a polygon whose result is straight stays a polygon', () => {
  const { text } = simplify(svg('<polygon points="0 0 50 0 100.0 0 100 50 100 100 0 100"/>'));
  expect(text).toBe(svg('<polygon points="0,0 100,0 100,100 0,100"/>'));
});

test('subpaths keep their order and closure, lone moves included', () => {
  const { after } = simplify(svg(`<path d="M5 5z${WAVE}M7 7${BLOB}"/>`));
  expect(after[0].subpaths.map(({ closed, segments }) => [closed, segments.length > 0])).toEqual([
    [true, false],
    [false, true],
    [false, false],
    [true, true],
  ]);
});

test('a loop with a marker on its start keeps that start', () => {
  const { before, after, report } = simplify(svg(`<path marker-start="url(#m)" d="${BLOB}"/>`));
  expect(report.shapes[0].outcome).toBe('simplified');
  expect(after[0].subpaths[0].start).toEqual(
    before[0].subpaths[0].start.map((value) => expect.closeTo(value, 1)),
  );
});

test.each([400, 9000])(
  'an arc of radius %d that becomes curves stays within the tolerance of the true arc',
  (r) => {
    const { after, report } = simplify(svg(`<path d="M${r} 0A${r} ${r} 0 0 1-${r} 0${WAVE}"/>`), {
      tolerance: 1,
    });
    const radii = after[0].subpaths[0].segments.flatMap((c) =>
      [0.2, 0.5, 0.8].map((t) => Math.hypot(...pointAt(c, t))),
    );
    expect(report.shapes[0].outcome).toBe('simplified');
    expect(report.maxError).toBeLessThanOrEqual(1);
    for (const radius of radii) expect(Math.abs(radius - r)).toBeLessThanOrEqual(report.maxError);
  },
);

test('the reader and rewriter use nothing from Node', async () => {
  const { outputFiles } = await build({
    entryPoints: ['cli/svg/index.ts'],
    bundle: true,
    platform: 'browser',
    write: false,
    minify: true,
  });
  expect(outputFiles[0].text).not.toMatch(/\b(?:process|Buffer)\./);
});
