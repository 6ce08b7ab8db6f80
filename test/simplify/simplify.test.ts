import { describe, expect, test } from 'vitest';
import { line } from '../../shared/geometry/cubic.js';
import { BattenError, methods, simplifyPath } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { checkOptions } from '../../shared/simplify/options.js';
import { simplifyShape } from '../../shared/simplify/shape.js';
import { EXACT } from '../../shared/source/noise.js';
import { simplifyChainsSteps } from '../../shared/simplify/simplify.js';
import { finish } from '../../shared/base/steps.js';
import { checkedPath, hausdorff } from '../support/invariants.js';
import {
  blobPoints,
  cubicsData,
  cubicsThrough,
  curvePoints,
  jitter,
  pixelStairs,
  polylineData,
  strokePoints,
} from '../support/shapes.js';

const STROKE = polylineData(strokePoints(1, 200));

test('the methods are listed in order, each with a label and a summary', () => {
  expect(methods.map((m) => m.id)).toEqual(['fewest', 'shape', 'sdm', 'growing', 'mdl', 'least-squares']);
  for (const { label, summary } of methods) expect(label && summary).toBeTruthy();
});

test.each([
  [{ tolerance: 0 }, /tolerance must be a finite number above 0, or "auto", but got 0/],
  [{ tolerance: -1 }, /got -1/],
  [{ tolerance: NaN }, /got NaN/],
  [{ tolerance: Infinity }, /got Infinity/],
  [{ tolerance: '2' }, /got "2"/],
  [{ tolerance: 1e-9 }, /tolerance 1e-9 px is too small for this path.*Use [\d.]+ px or more/],
  [{ method: 'toString' }, /no method "toString". The methods are fewest, /],
  [{ cornerAngle: 0 }, /corner angle must be above 0 and at most 180 degrees, but got 0/],
  [{ keepStraight: 'yes' }, /keepStraight must be true or false/],
  [{ methodOptions: { degree: 2 } }, /"fewest" has no option "degree"/],
  [null, /options must be an object/],
])('%o is refused by name', (options, message) => {
  expect(() => simplifyPath(STROKE, options)).toThrow(BattenError);
  expect(() => simplifyPath(STROKE, options)).toThrow(message);
});

test.each([
  ['', ''],
  ['M3 4', 'M3 4'],
  ['M3 4Z', 'M3 4Z'],
  ['M3 4L3 4', 'M3 4L3 4'],
  ['M3 4L3 4L3 4L3 4', 'M3 4L3 4'],
  ['M3 4L3 4L3 4Z', 'M3 4L3 4Z'],
  ['M3 4L9 4Z', 'M3 4L9 4Z'],
])('"%s" passes through as "%s"', (d, expected) => {
  for (const tolerance of [1, 'auto', 1e300]) expect(simplifyPath(d, { tolerance }).d).toBe(expected);
});

test('a subpath comes out the same whatever else is in the path', () => {
  const other = polylineData(blobPoints(1, 300, 5000), true);
  expect(simplifyPath(STROKE + other).d).toBe(simplifyPath(STROKE).d + simplifyPath(other).d);
});

describe('the report', () => {
  test('gives the true largest error, also where a stroke runs over itself', () => {
    const laps = curvePoints((t) => [40 * Math.cos(40 * t), 25 * Math.sin(40 * t) + 2 * t], 500);
    for (const d of [STROKE, polylineData(jitter(laps, 0.4))]) {
      const { report, subpaths } = checkedPath(d);
      expect(Math.abs(report.maxError - hausdorff(parsePathData(d)[0], subpaths[0], 1))).toBeLessThan(0.07);
    }
  });

  test('counts points, corners and inflections', () => {
    const wave = polylineData(curvePoints((t) => [300 * t, 40 * Math.cos(2 * Math.PI * t)], 200));
    expect(simplifyPath(wave, { tolerance: 0.5 }).report).toMatchObject({
      pointsBefore: 200,
      inflections: 2,
      corners: 0,
    });
    expect(simplifyPath('M0 0H20H50V30H0Z').report).toMatchObject({
      pointsBefore: 5,
      points: 4,
      corners: 4,
      bendingEnergy: 0,
    });
  });
});

describe('a fit that fails verification is not let out', () => {
  const [chain] = parsePathData(STROKE);
  const [start, end] = [chain.segments[0].slice(0, 2), chain.segments.at(-1).slice(6)];
  const honest = parsePathData(simplifyPath(STROKE, { tolerance: 0.8 }).d)[0].segments;
  test.each([
    ['strays', [line(...start, ...end)]],
    ['is not finite', [[...start, NaN, 0, 0, 0, ...end]]],
    ['moves an end', [[start[0] + 0.1, ...honest[0].slice(1)], ...honest.slice(1)]],
    ['has a gap', [honest[0], [honest[1][0] + 0.1, ...honest[1].slice(1)], ...honest.slice(2)]],
    ['is empty', []],
  ])('when it %s', (_, cubics) => {
    const options = checkOptions();
    const method = {
      ...options.method,
      *fit() {
        yield 0;
        return { cubics };
      },
    };
    const task = { chain, bound: 1, options: { ...options, method }, noise: EXACT };
    const [{ segments, outcomes }] = finish(simplifyShape([task]));
    expect(segments).toBe(chain.segments);
    expect(outcomes.map((outcome) => outcome.fellBack)).toEqual([true]);
  });
});

test('long work pauses often, with progress that only rises', () => {
  const shares = [...simplifyChainsSteps(parsePathData(polylineData(strokePoints(2, 8000)) + STROKE))];
  expect(new Set(shares).size).toBeGreaterThan(10);
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
  expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
});

describe("'auto'", () => {
  const auto = (d) => checkedPath(d, { tolerance: 'auto' }).report;

  test('is fine on a 24 px icon', () => {
    const report = auto(polylineData(blobPoints(3, 160, 10), true));
    expect(report.tolerance).toBeLessThan(0.1);
    expect(report.segments).toBeLessThan(20);
  });

  test('clears the tremor of a 2,000 px stroke', () => {
    const shaky = curvePoints((t) => [2000 * t, 300 * Math.sin(5 * t) + 1.2 * Math.sin(500 * t)], 1500);
    const report = auto(polylineData(jitter(shaky, 0.5)));
    expect(report.tolerance).toBeLessThan(6);
    expect(report.segments).toBeLessThan(10);
  });

  test('rises with noise, and hardly with the length of the same handwriting', () => {
    const chosen = (count, noise) =>
      simplifyPath(polylineData(strokePoints(1, count, { noise })), { tolerance: 'auto' }).report.tolerance;
    expect(chosen(300, 1.2)).toBeGreaterThan(1.5 * chosen(300, 0.2));
    expect(chosen(2400, 0.35)).toBeLessThan(2.5);
  });

  test('takes the ragged half of an otherwise clean outline for detail', () => {
    const rim = curvePoints((t) => [100 * Math.cos(Math.PI * t), -100 * Math.sin(Math.PI * t)], 60);
    const coast = jitter(
      curvePoints((t) => [-96 + 192 * t, 0], 90),
      2,
    );
    expect(auto(polylineData([...rim, ...coast, rim[0]])).tolerance).toBeLessThan(0.3);
  });

  test('clears pixel stairs', () => {
    expect(auto(polylineData(pixelStairs(blobPoints(1, 200, 60)), true)).segments).toBeLessThan(15);
  });

  test('smooths a pencil stroke made of curves', () => {
    const report = auto(cubicsData(cubicsThrough(strokePoints(4, 80, { step: 6, noise: 0.6 }))));
    expect(report.segments).toBeLessThan(12);
  });
});
