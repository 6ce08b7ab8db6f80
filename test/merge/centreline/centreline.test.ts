import { describe, expect, it } from 'vitest';
import { type FilledShape, mergeSteps } from '../../../shared/merge/merge.js';
import { isLine, type Point } from '../../../shared/geometry/cubic.js';
import { parsePathData } from '../../../shared/network/path-data.js';
import { finish } from '../../../shared/base/steps.js';
import { curvePoints, polylineData } from '../../support/shapes.js';
import { type Curve, errorOf, ring, through } from '../truth.js';

const fill = (d: string, windingRule: FilledShape['windingRule'] = 'NONZERO') => ({
  loops: parsePathData(d),
  windingRule,
});
const centreline = (...shapes: FilledShape[]) => finish(mergeSteps({ source: 'centreline', shapes }));

/** A smooth curve's stroke as an outline, with round caps. */
function outlined(curve: Curve, weight: number): string {
  const offset = (t: number, turn: number): Point => {
    const [[x, y], [x0, y0], [x1, y1]] = [curve(t), curve(t - 1e-4), curve(t + 1e-4)];
    const angle = Math.atan2(y1 - y0, x1 - x0) + (turn * Math.PI) / 2;
    return [x + (weight / 2) * Math.cos(angle), y + (weight / 2) * Math.sin(angle)];
  };
  const parts: Curve[] = [
    (u) => offset(u, 1),
    (u) => offset(1, 1 - 2 * u),
    (u) => offset(1 - u, -1),
    (u) => offset(0, -1 - 2 * u),
  ];
  return polylineData(
    parts.flatMap((part) => curvePoints(part, 100, true)),
    true,
  );
}

describe('the centreline', () => {
  const letterS: Curve = (t) => [-50 * Math.sin(2 * Math.PI * t), 200 * t];

  it.each([3, 12, 24])('turns an outlined S of weight %i back into its stroke', (weight) => {
    const { chains, strokeWeight } = centreline(fill(outlined(letterS, weight)));
    expect(chains).toHaveLength(1);
    expect(chains[0].segments.length).toBeLessThanOrEqual(6);
    expect(errorOf(chains, [letterS])).toBeLessThan(0.5 + weight / 8);
    expect(Math.abs(strokeWeight! / weight - 1)).toBeLessThan(0.05);
  });

  it.each([
    ['L', 'M0 0H20V140H100V160H0Z', [through([10, 10], [10, 150], [90, 150])], 2],
    ['T', 'M0 0H140V20H80V180H60V20H0Z', [through([10, 10], [130, 10]), through([70, 10], [70, 170])], 2],
    [
      'H',
      'M0 0H20V70H100V0H120V160H100V90H20V160H0Z',
      [through([10, 10], [10, 150]), through([110, 10], [110, 150]), through([10, 80], [110, 80])],
      3,
    ],
  ])('finds the skeleton of the letter %s, in straight lines', (_, d, skeleton, lines) => {
    const { chains, strokeWeight } = centreline(fill(d));
    expect(chains).toHaveLength(skeleton.length);
    expect(chains.flatMap((chain) => chain.segments.map(isLine))).toEqual(Array(lines).fill(true));
    expect(errorOf(chains, skeleton)).toBeLessThan(2.5);
    expect(Math.abs(strokeWeight! - 20)).toBeLessThan(1);
  });

  it('keeps the dot of an i', () => {
    const { chains } = centreline(fill('M0 0H20V20H0ZM0 50H20V160H0Z'));
    expect(errorOf(chains, [through([10, 60], [10, 150]), () => [10, 10]])).toBeLessThan(2.5);
  });

  it('goes by the winding rule', () => {
    const circle = (scale: number) =>
      polylineData(
        curvePoints(ring, 200, true).map(([x, y]) => [scale * x, scale * y]),
        true,
      );
    const d = circle(1.1) + circle(0.9);
    const { chains, strokeWeight } = centreline(fill(d, 'EVENODD'));
    expect(chains.map((chain) => chain.closed)).toEqual([true]);
    expect(errorOf(chains, [ring])).toBeLessThan(2);
    expect(Math.abs(strokeWeight! - 40)).toBeLessThan(2);
    expect(() => centreline(fill(d, 'NONZERO'))).toThrow(/blob with no curve/);
  });

  it('takes overlapping shapes as one', () => {
    const { chains, strokeWeight } = centreline(fill('M0 0H120V20H0Z'), fill('M80 0H200V20H80Z'));
    expect(chains).toHaveLength(1);
    expect(errorOf(chains, [through([10, 10], [190, 10])])).toBeLessThan(2);
    expect(Math.abs(strokeWeight! - 20)).toBeLessThan(1);
  });

  it('refuses a square, and a shape without area', () => {
    expect(() => centreline(fill('M0 0H100V100H0Z'))).toThrow(/blob with no curve/);
    expect(() => centreline(fill('M0 0L100 50Z'))).toThrow(/no area/);
    expect(() => centreline()).toThrow(/no area/);
  });
});
