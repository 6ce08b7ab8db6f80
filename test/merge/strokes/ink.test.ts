import { describe, expect, it } from 'vitest';
import { mergeStrokes } from '../../../shared/index.js';
import { chainsOf, type Curve, farthest, pass, pointsOn } from '../truth.js';

/** Three narrow loops, as in handwriting. */
function loops(height: number): Curve {
  return (t) => [700 * t + 70 * Math.sin(6 * Math.PI * t), (height / 2) * (1 - Math.cos(6 * Math.PI * t))];
}

const cusp = (x: number) => `M0 200C200 200 ${x} 200 ${x} 0C${x} 200 400 200 600 200`;

const inkOf = (d: string) => pointsOn(chainsOf({ d }));

describe('a merged line and its ink', () => {
  it.each([230, 250, 270])('stays with two passes over loops when a third is %d tall', (height) => {
    const usual = pass(loops(200), 2, 1) + pass(loops(208), 2, 2);
    const d = usual + pass(loops(height), 2, 3);
    const result = mergeStrokes(d);
    const chains = chainsOf(result);
    expect(chains).toHaveLength(1);
    expect(farthest(pointsOn(chains, 4), inkOf(d))).toBeLessThan(5);
    expect(result.report.corners).toBe(0);
    expect(result.report.segments).toBeLessThanOrEqual(9);
  });

  it.each([5, 8])('moves both legs of a cusp to one of two strokes that are %d px to each side', (gap) => {
    const d = cusp(300 - gap) + cusp(300 + gap);
    const points = pointsOn(chainsOf(mergeStrokes(d)), 2);
    const tip = points.filter(([, y]) => y < 25).map(([x]) => x);
    expect(tip.length).toBeGreaterThan(10);
    expect(Math.max(...tip) - Math.min(...tip)).toBeLessThan(2.5);
    expect(farthest(points, inkOf(d))).toBeLessThan(4);
  });
});
