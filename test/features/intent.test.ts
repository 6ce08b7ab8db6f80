import { describe, expect, test } from 'vitest';
import { signedArea } from '../../shared/geometry/chain.js';
import { isLine, rotate, split } from '../../shared/geometry/cubic.js';
import { methods } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { checkedPath } from '../support/invariants.js';
import { cornersOf, jointsOf } from '../support/paths.js';
import {
  blobPoints,
  circlePoints,
  cubicsData,
  curvePoints,
  densePoints,
  jitter,
  linesThrough,
  pixelStairs,
  polylineData,
  strokePoints,
} from '../support/shapes.js';

const simplified = (d, options) => checkedPath(d, options).subpaths[0];
const alongLines = (corners, step, closed = false) => densePoints(linesThrough(corners, closed), step);
const near = (points, [x, y], reach) => points.some((p) => Math.hypot(p[0] - x, p[1] - y) <= reach);

/** Curves flattened and lines left whole, as exporters do it. */
function flattened(d, step) {
  const [{ segments, closed }] = parsePathData(d);
  const points = segments.flatMap((c) => (isLine(c) ? [[c[6], c[7]]] : densePoints([c], step).slice(1)));
  return polylineData(closed ? points : [segments[0].slice(0, 2), ...points], closed);
}

function radiusSpread({ segments }, [x, y] = [0, 0]) {
  const radii = densePoints(segments, 0.5).map((p) => Math.hypot(p[0] - x, p[1] - y));
  return 1 - Math.min(...radii) / Math.max(...radii);
}

const ROUNDED_BOX =
  'M20 0H140A20 20 0 0 1 160 20V70A20 20 0 0 1 140 90H20A20 20 0 0 1 0 70V20A20 20 0 0 1 20 0Z';
const ZIGZAG = [
  [0, 0],
  [50, 10],
  [60, 65],
  [115, 40],
  [160, 75],
  [130, 120],
];

describe.each(methods.map((m) => m.id))('%s', (method) => {
  test('a flattened rounded box keeps four straight edges that flow into its curves', () => {
    const box = simplified(flattened(ROUNDED_BOX, 2), { method });
    expect(box.segments.filter(isLine)).toHaveLength(4);
    expect(cornersOf(box)).toEqual([]);
  });

  test('a circle stays round', () => {
    const circle = simplified(polylineData(circlePoints(40, 120), true), { method, tolerance: 2 });
    expect(circle.segments).toHaveLength(4);
    expect(radiusSpread(circle)).toBeLessThan(0.001);
  });

  test('a smooth closed shape has no kink, at its seam or anywhere', () => {
    const blob = simplified(polylineData(jitter(blobPoints(4, 300), 0.3), true), { method });
    expect(blob.segments.length).toBeLessThan(60);
    expect(cornersOf(blob)).toEqual([]);
  });

  test('a shallow drawn corner stays sharp and in place', () => {
    const halves = parsePathData('M0 0C20 2 40 4 60 0C80 9 100 14 120 18')[0].segments.flatMap((c) =>
      split(c, 0.5),
    );
    const { segments } = simplified(cubicsData(halves), { method, tolerance: 3 });
    const corner = jointsOf({ segments, closed: false }).find(
      ({ point }) => point[0] === 60 && point[1] === 0,
    );
    expect(corner.turn).toBeGreaterThan(17);
  });
});

describe('corners', () => {
  test.each([1, 2, 3])('are found on a shaky zigzag (seed %i)', (seed) => {
    const corners = cornersOf(simplified(polylineData(jitter(alongLines(ZIGZAG, 2.5), 0.5, seed))));
    expect(corners).toHaveLength(4);
    for (const drawn of ZIGZAG.slice(1, -1)) expect(near(corners, drawn, 3)).toBe(true);
  });

  test.each([1, 2, 3, 4, 5, 6])('are not made of jitter (seed %i)', (seed) => {
    expect(cornersOf(simplified(polylineData(strokePoints(seed, 300, { noise: 0.6 }))))).toEqual([]);
  });

  test('are not made of pixel stairs, nor edges of their flat runs', () => {
    const traced = simplified(polylineData(pixelStairs(blobPoints(5, 200)), true));
    expect(cornersOf(traced)).toEqual([]);
    expect(traced.segments.filter(isLine)).toEqual([]);
  });

  test('are found through pixel stairs, with straight sides', () => {
    const triangle = [
      [0, 0],
      [120, 25],
      [40, 95],
    ];
    const traced = simplified(polylineData(pixelStairs(triangle), true), { tolerance: 1.5 });
    expect(traced.segments.map(isLine)).toEqual([true, true, true]);
  });

  test('are not made of a tight curve', () => {
    const turn = curvePoints((t) => [60 + 4 * Math.sin(Math.PI * t), 4 - 4 * Math.cos(Math.PI * t)], 9);
    const points = [
      ...curvePoints((t) => [58 * t, 0], 30),
      ...turn,
      ...curvePoints((t) => [58 - 58 * t, 8], 30),
    ];
    expect(cornersOf(simplified(polylineData(points), { keepStraight: false }))).toEqual([]);
  });

  test('are not made of the long gaps of a fast stroke, nor are edges', () => {
    const fast = curvePoints((t) => [400 * t + 70 * Math.sin(9 * t), 70 * Math.cos(9 * t)], 44);
    const stroke = simplified(polylineData(fast));
    expect(cornersOf(stroke)).toEqual([]);
    expect(stroke.segments.filter(isLine)).toEqual([]);
    expect(stroke.segments.length).toBeLessThan(12);
  });

  test('stay at the tip of a stroke that comes back on itself', () => {
    const out = curvePoints((t) => [90 * t, 12 * t * t], 31);
    const stroke = simplified(polylineData([...out, ...out.slice(8, -1).reverse()]));
    expect(cornersOf(stroke)).toEqual([[90, 12]]);
    expect(stroke.segments).toHaveLength(2);
  });

  test('are not made of passing the way out on the way back', () => {
    const retraced = curvePoints((t) => [20 * Math.sin(Math.PI * t), 0.1 * t], 401);
    const stroke = simplified(polylineData(retraced));
    expect(stroke.segments.map(isLine)).toEqual([true, true]);
    expect(near(cornersOf(stroke), [20, 0.05], 0.01)).toBe(true);
  });

  test('below the corner angle are smoothed', () => {
    const d = polylineData(
      alongLines(
        [
          [0, 0],
          [40, 0],
          [70, 25],
        ],
        2,
      ),
    );
    expect(cornersOf(simplified(d))).toEqual([[40, 0]]);
    expect(cornersOf(simplified(d, { cornerAngle: 60, keepStraight: false }))).toEqual([]);
  });
});

describe('edges', () => {
  test('lose their spare points and nothing else', () => {
    expect(checkedPath('M5 0H30H70V15V44L35 44H0V0Z').d).toBe('M0 0L70 0L70 44L0 44Z');
  });

  test('that meet at a slight angle are not blended into a curve', () => {
    expect(checkedPath('M0 0L45 0L90 0L130 12L170 24').d).toBe('M0 0L90 0L170 24');
  });

  test('are kept beside a neighbour that is only of like length once its spare point is gone', () => {
    const { segments } = simplified('M61 40L46 40L6 17L14 4L47 23V-20H62V40Z');
    expect(segments.every(isLine)).toBe(true);
  });

  test('are given up when keepStraight is off', () => {
    const loose = simplified(flattened(ROUNDED_BOX, 2), { keepStraight: false, tolerance: 2 });
    expect(loose.segments.length).toBeLessThan(8);
  });
});

describe('round things', () => {
  test('a traced circle becomes a true one', () => {
    const circle = simplified(polylineData(pixelStairs(circlePoints(45, 200)), true));
    expect(radiusSpread(circle)).toBeLessThan(0.002);
  });

  test('a nearly round ellipse is not made a circle', () => {
    const oval = simplified(
      polylineData(
        circlePoints(50, 180).map(([x, y]) => [x, 0.98 * y]),
        true,
      ),
    );
    expect(oval.segments).toHaveLength(4);
    expect(radiusSpread(oval)).toBeCloseTo(0.02, 2);
  });

  test('a circle with a small flat keeps the flat', () => {
    const rim = curvePoints((t) => rotate([150, 0], 0.09 + t * (2 * Math.PI - 0.18)), 400);
    expect(simplified(polylineData(rim, true)).segments.filter(isLine)).toHaveLength(1);
  });

  test('a wide arc is not squeezed into one lumpy cubic', () => {
    const arc = simplified(flattened('M30 0A30 30 0 1 1 0 -30', 1), { tolerance: 2 });
    expect(radiusSpread(arc)).toBeLessThan(0.002);
  });

  test('a clean icon comes back as it was', () => {
    const { d, report } = checkedPath(ROUNDED_BOX, { tolerance: 3 });
    expect(report).toMatchObject({ segments: 8, maxError: 0 });
    expect(d).toMatch(/^M20 0L140 0C/);
  });
});

test('a sliver thinner than the tolerance keeps its area', () => {
  const lens = curvePoints(
    (t) => [30 * Math.cos(2 * Math.PI * t), 0.4 * Math.sin(2 * Math.PI * t) ** 3],
    60,
    true,
  );
  const after = signedArea(simplified(polylineData(lens, true)).segments);
  expect(after / signedArea(linesThrough(lens, true))).toBeGreaterThan(0.5);
});
