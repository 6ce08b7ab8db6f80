// Nothing is invented, and 'auto' removes only what is noise.
import { describe, expect, test } from 'vitest';
import { curvatureAt, isLine, split } from '../../shared/geometry/cubic.js';
import { methods, simplifyPath } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { checkedPath } from '../support/invariants.js';
import { cornersOf } from '../support/paths.js';
import {
  blobPoints,
  circlePoints,
  cubicsData,
  cubicsThrough,
  curvePoints,
  densePoints,
  jitter,
  linesThrough,
  polylineData,
  seededRandom,
  strokePoints,
} from '../support/shapes.js';
import { ICONS, sampled, staired, traced } from '../support/tracing.js';

const auto = (d, options = {}) => checkedPath(d, { tolerance: 'auto', ...options });
const isArc = (c) =>
  !isLine(c) &&
  [0, 0.25, 0.75, 1].every((t) => Math.abs(curvatureAt(c, t) / curvatureAt(c, 0.5) - 1) < 0.025);

describe('free curves stay free', () => {
  const blob = (seed) =>
    polylineData(
      blobPoints(seed, 600, 100).map(([x, y]) => [x + 160, y + 160]),
      true,
    );

  test.each([
    ['sampled', sampled],
    ['traced', traced],
    ['in pixel stairs', staired],
  ])('an organic outline, %s', (_, damage) => {
    for (const seed of [1, 2, 3]) {
      const [outline] = auto(damage(blob(seed))).subpaths;
      expect(outline.segments.filter(isLine)).toEqual([]);
      expect(cornersOf(outline)).toEqual([]);
      expect(outline.segments.filter(isArc).length).toBeLessThanOrEqual(1);
    }
  });

  test('the bowl of a letter has no flats at its extremes', () => {
    const letter =
      'M30.2 10.3H110.2C200.2 10.3 240.2 50.3 240.2 135.3C240.2 230.3 190.2 270.3 110.2 270.3H30.2Z';
    const [{ segments }] = auto(traced(letter)).subpaths;
    expect(segments.filter(isLine)).toHaveLength(3);
    expect(segments.length).toBeLessThanOrEqual(7);
  });

  test('handwriting has no lines', () => {
    for (const seed of [1, 2, 3, 4])
      expect(auto(polylineData(strokePoints(seed, 300))).subpaths[0].segments.filter(isLine)).toEqual([]);
  });
});

describe("'auto' leaves what is exact", () => {
  test('pixel art keeps every step', () => {
    const sprite = 'M8 0H20V4H24V8H28V20H24V16H20V24H24V28H16V20H12V28H4V24H8V16H4V20H0V8H4V4H8Z';
    expect(auto(sprite).report).toMatchObject({ segments: 28, maxError: 0 });
  });

  test.each(Object.keys(ICONS))('the clean %s keeps its anchors', (name) => {
    const { report } = auto(ICONS[name]);
    expect(report).toMatchObject({ segments: report.segmentsBefore, maxError: 0 });
  });

  test('a line chart keeps its values to a thousandth of its size', () => {
    const random = seededRandom(2);
    const values = Array.from({ length: 200 }, (_, i) => [
      3 * i,
      Math.round(80 + 30 * Math.sin(i / 15) + 8 * random()),
    ]);
    expect(auto(polylineData(values)).report.maxError).toBeLessThan(600 / 1000);
  });

  test('the plateaus of a chart become one line each', () => {
    const steps = Array.from({ length: 120 }, (_, i) => [2.5 * i, [60, 20, 45][Math.floor(i / 40)]]);
    expect(auto(polylineData(steps)).d).toBe('M0 60L97.5 60L100 20L197.5 20L200 45L297.5 45');
  });

  test('the vertices of a coarse map are not taken for the noise of a trace', () => {
    const islands = [1, 2, 3].map((seed) =>
      polylineData(
        jitter(blobPoints(seed, 60, 40), 2.5, seed).map(([x, y]) => [x + 110 * seed, y]),
        true,
      ),
    );
    expect(auto(islands.join('')).report.tolerance).toBeLessThan(2.2);
  });

  test('dense walls stay straight', () => {
    const walls = linesThrough([
      [0, 0],
      [200, 0],
      [260, 25],
      [260, 140],
      [120, 150],
    ]);
    expect(auto(polylineData(densePoints(walls, 2))).d).toBe('M0 0L200 0L260 25L260 140L120 150');
  });

  test.each([16, 20, 36, 90])('a circle exported as %i facets is a circle', (sides) => {
    const [{ segments }] = auto(polylineData(circlePoints(70, sides), true)).subpaths;
    expect(segments.map((c) => Math.hypot(c[0], c[1]).toFixed(2))).toEqual(Array(4).fill('70.00'));
  });

  test.each([6, 8, 12])('a polygon of %i sides is a polygon', (sides) => {
    expect(auto(polylineData(circlePoints(70, sides), true)).report).toMatchObject({
      segments: sides,
      maxError: 0,
    });
  });

  test('curves that were only subdivided lose just the new anchors', () => {
    const [{ segments }] = parsePathData(ICONS.tag);
    const cut = segments.flatMap((c) =>
      isLine(c) ? [c] : split(c, 0.5).flatMap((half) => split(half, 0.5)),
    );
    const { report } = auto(cubicsData(cut, true));
    expect(report.segments).toBe(segments.length);
    expect(report.maxError).toBeLessThan(0.03);
  });
});

test('a large pencil stroke keeps a corner that was drawn into it', () => {
  const points = strokePoints(4, 120, { step: 12 });
  const [x, y] = points[119];
  const [{ segments }] = parsePathData(`${cubicsData(cubicsThrough(points))}l9 0 0 9 9 0`);
  const corners = cornersOf(checkedPath(cubicsData(segments)).subpaths[0]);
  for (const corner of [
    [x + 9, y],
    [x + 9, y + 9],
  ])
    expect(corners.some((p) => Math.hypot(p[0] - corner[0], p[1] - corner[1]) < 0.01)).toBe(true);
});

test.each(methods.map(({ id }) => id))(
  '%s puts no corner in a smooth stroke, however tightly it curls',
  (method) => {
    for (let seed = 1; seed <= (method === 'fewest' ? 40 : 3); seed++) {
      const random = seededRandom(seed);
      const [loop, pace] = [1 + 3 * random(), 4 + 8 * random()];
      const curl = curvePoints(
        (t) => [pace * 4 * t + loop * Math.cos(22 * t), 9 * Math.sin(22 * t) + random()],
        50,
      );
      const { d, report } = simplifyPath(cubicsData(cubicsThrough(curl)), { method, tolerance: 1.5 });
      expect(cornersOf(parsePathData(d)[0])).toEqual([]);
      if (method === 'fewest') expect(report.segments).toBeLessThan(30);
    }
  },
);
