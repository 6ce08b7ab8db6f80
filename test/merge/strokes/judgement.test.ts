import { describe, expect, it } from 'vitest';
import { finish } from '../../../shared/base/steps.js';
import type { Point } from '../../../shared/geometry/cubic.js';
import { BattenError, type CloudOptions, mergeStrokes } from '../../../shared/index.js';
import { mergeSteps } from '../../../shared/merge/merge.js';
import { parsePathData } from '../../../shared/network/path-data.js';
import { hausdorff } from '../../support/invariants.js';
import { curvePoints, polylineData } from '../../support/shapes.js';
import {
  chainsOf,
  type Curve,
  endsOf,
  errorOf,
  farthest,
  overdrawn,
  pass,
  pointsOn,
  through,
  wave,
} from '../truth.js';
import { circle, doubled, hatching, sketch } from './drawings.js';

const linesIn = (d: string, options?: CloudOptions) => chainsOf(mergeStrokes(d, options));
const exact = (curves: Curve[]) => curves.map((curve) => polylineData(curvePoints(curve, 2))).join('');
const weighted = (d: string, weights: number[]) =>
  finish(mergeSteps({ source: 'strokes', strokes: parsePathData(d), weights })).chains;

describe('which strokes are one line', () => {
  it('finds each line of a sketch with broad outlines, small loops and hatching', () => {
    const { d, lines } = sketch(1);
    const chains = linesIn(d);
    expect(chains).toHaveLength(lines.length);
    expect(chains.filter((chain) => chain.closed)).toHaveLength(2);
    expect(errorOf(chains, lines)).toBeLessThan(4.5);
  });

  it('keeps detail that is finer than the gaps in a broad line of the same drawing', () => {
    const fingers = hatching([280, 60], [280, 100], [8, 0], 4);
    const chains = linesIn('M0 0L600 8M0 12L600 -4M0 -6L600 -12' + exact(fingers));
    expect(chains).toHaveLength(5);
    expect(errorOf(chains.slice(1), fingers)).toBeLessThan(0.6);
  });

  it('judges a drawing the same beside a much larger one, and at any scale', () => {
    const small = (scale: number) =>
      `M0 0H${100 * scale}M0 ${scale}H${100 * scale}M0 ${12 * scale}H${100 * scale}`;
    for (const scale of [1e-3, 1, 1e5]) expect(linesIn(small(scale))).toHaveLength(2);
    expect(linesIn(small(1) + 'M5000 0V9000M5090 0V9000')).toHaveLength(3);
  });

  it('merges a pair that stands clear, but not the same pair in a row of hatching', () => {
    const row = (count: number) => exact(hatching([0, 0], [1000, 0], [0, 3], count));
    expect(linesIn(row(2))).toHaveLength(1);
    expect(linesIn(row(100))).toHaveLength(100);
  });

  it('leaves shading that was scribbled in one stroke', () => {
    const d = polylineData(Array.from({ length: 30 }, (_, i): Point => [(i % 2) * 200, 5 * i]));
    expect(linesIn(d)).toEqual(parsePathData(d));
  });

  it('does not let hatching drag the outline that it runs into', () => {
    const outline = through([0, 0], [400, 0]);
    const shading = hatching([20, 0], [80, 30], [16, 0], 18);
    const [line, ...rest] = linesIn(overdrawn([outline], 1) + exact(shading));
    expect(errorOf([line], [outline])).toBeLessThan(1.6);
    expect(rest).toHaveLength(shading.length);
    expect(errorOf(rest, shading)).toBeLessThan(0.6);
  });

  it('keeps both edges of a rim, and dashes apart', () => {
    const rim = [100, 88].map((radius) => polylineData(curvePoints(circle(0, 0, radius), 90, true), true));
    expect(linesIn(rim.join(''))).toHaveLength(2);
    expect(linesIn(exact(hatching([0, 0], [12, 0], [18, 0], 20)))).toHaveLength(20);
  });

  it.each([5, 8, 14])('keeps the barbs of an arrow that end %d px from its shaft', (spread) => {
    const tip: Point = [300, 0];
    const tails: Point[] = [
      [0, 0],
      [274, spread],
      [274, -spread],
    ];
    const arrow = tails.map((tail) => through(tail, tip));
    const twice = tails.map((tail, i) => doubled(tail, tip, i)).join('');
    const inOneStroke = polylineData([tails[0], tip, tails[1], tip, tails[2]]);
    for (const d of [twice, exact(arrow), inOneStroke]) expect(errorOf(linesIn(d), arrow)).toBeLessThan(2.2);
  });

  it('merges more or less with the scale, which leaves a given distance alone', () => {
    const d = 'M0 0H400M0 3H400M0 30H400';
    const counts = [0.1, 1, 4].map((distanceScale) => linesIn(d, { distanceScale }).length);
    expect(counts).toEqual([3, 2, 1]);
    expect(mergeStrokes(d, { distanceScale: 2 }).distance).toBeCloseTo(2 * mergeStrokes(d).distance);
    expect(mergeStrokes(d, { distance: 5, distanceScale: 9 })).toEqual(mergeStrokes(d, { distance: 5 }));
  });

  it('honours a given distance on a long drawing', () => {
    const d = exact(hatching([0, 0], [30_000, 0], [0, 3], 100));
    expect(mergeStrokes(d, { distance: 1 }).distance).toBe(1);
    expect([1, 2.9, 3.1].map((distance) => linesIn(d, { distance }).length)).toEqual([100, 100, 1]);
  });

  it('merges strokes whose ink runs together, and keeps a thin one apart from a thick one', () => {
    const pair = (gap: number) => `M0 0H200M0 ${gap}H200`;
    expect([1, 20].map((weight) => weighted(pair(16), [weight, weight]).length)).toEqual([2, 1]);
    expect([0.5, 3].map((weight) => weighted(pair(4), [3, weight]).length)).toEqual([2, 1]);
  });

  it.each([
    [() => mergeStrokes('M0 0H9', { distanceScale: 0 }), /distanceScale must be .* got 0/],
    [() => mergeStrokes('M0 0H9', { distanceScale: '2' as never }), /distanceScale must be .* got "2"/],
    [() => weighted('M0 0H9', [1, 2]), /a weight for each of the 1 strokes, but got 2/],
    [() => weighted('M0 0H9', [NaN]), /weight must be .* got NaN/],
  ])('refuses bad settings by name (%#)', (call, message) => {
    expect(call).toThrow(BattenError);
    expect(call).toThrow(message);
  });
});

describe('where the lines lie', () => {
  it('simplifies a stroke that was drawn once, and does not move it', () => {
    const once = pass(wave, 4, 1);
    const { d, report } = mergeStrokes(once + doubled([-250, 120], [250, 120], 1), { tolerance: 0.8 });
    const [[before], [after]] = [parsePathData(once), parsePathData(d)];
    expect(hausdorff(before, after, 0.8)).toBeLessThanOrEqual(report.tolerance);
    expect(farthest(endsOf(after), endsOf(before))).toBeLessThan(1e-3);
    expect(after.segments.length).toBeLessThan(12);
  });

  it('leaves clean strokes that touch end to end as they are', () => {
    const d = 'M0 0L300 0M300 0C340 0 380 30 380 90M380 90L300 90';
    expect(mergeStrokes(d).d).toBe(d);
  });

  it('keeps a dot', () => {
    expect(mergeStrokes('M0 0H100M0 1H100M50 30L50 30').d).toBe('M0 0.5L100 0.5M50 30L50 30');
  });

  it('ends where the strokes end', () => {
    expect(mergeStrokes('M0 0H500M0 4H500').d).toBe('M0 2L500 2');
    expect(mergeStrokes('M0 0H500M2 4H498').d).toBe('M1 2L499 2');
  });

  it('stays with one stroke where two part widely', () => {
    const bulging: Curve = (t) => [900 * t, 2 + 30 * Math.exp(-((7 * (t - 0.5)) ** 2))];
    const d = 'M0 0H900' + polylineData(curvePoints(bulging, 100));
    const chains = linesIn(d);
    expect(chains).toHaveLength(1);
    expect(farthest(pointsOn(chains, 5), pointsOn(parsePathData(d)))).toBeLessThan(7);
  });

  it('ends an overdrawn line on the one that it nearly meets', () => {
    const [bar, stem] = linesIn('M0 -1H400M0 1H400M199 1.5V300M201 1.5V300');
    expect(farthest([[200, 0]], endsOf(stem))).toBeLessThan(0.01);
    expect(endsOf(bar).map(([, y]) => y)).toEqual([0, 0]);
  });

  it('closes a loop that was drawn round five times', () => {
    const wavering: Curve = (t) => circle(0, 0, 100 + 3 * Math.sin(22 * t))(5 * t);
    const chains = linesIn(polylineData(curvePoints(wavering, 500)));
    expect(chains.map((chain) => chain.closed)).toEqual([true]);
    expect(errorOf(chains, [circle(0, 0, 100)])).toBeLessThan(2.5);
    expect(pointsOn(chains).length).toBeLessThan(1200);
  });
});
