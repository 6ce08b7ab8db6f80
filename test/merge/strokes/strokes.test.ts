import { describe, expect, it } from 'vitest';
import { isLine } from '../../../shared/geometry/cubic.js';
import { mergeStrokes } from '../../../shared/index.js';
import {
  chainsOf,
  type Curve,
  eight,
  endsOf,
  errorOf,
  farthest,
  overdrawn,
  pass,
  pointsOn,
  ring,
  spiral,
  through,
  wave,
} from '../truth.js';

const square = through([0, 0], [300, 0], [300, 300], [0, 300], [0, 0]);

describe('mergeStrokes', () => {
  it.each([
    ['a wave', wave, false],
    ['a spiral', spiral, false],
    ['a figure eight', eight, true],
    ['a ring', ring, true],
  ])('makes one smooth curve of three passes over %s', (_, curve, closed) => {
    const result = mergeStrokes(overdrawn([curve], 4));
    const chains = chainsOf(result);
    expect(chains.map((chain) => chain.closed)).toEqual([closed]);
    expect(result.report.corners).toBe(0);
    expect(result.report.segments).toBeLessThanOrEqual(8);
    expect(errorOf(chains, [curve])).toBeLessThan(7);
  });

  it('strings short overlapping strokes into one line', () => {
    const d = Array.from({ length: 18 }, (_, i) => pass(wave, 2, i, i / 20, i / 20 + 0.15)).join('');
    const chains = chainsOf(mergeStrokes(d));
    expect(chains).toHaveLength(1);
    expect(errorOf(chains, [wave])).toBeLessThan(5);
  });

  it.each([1.1, 3.2])('closes a ring drawn %d times round in one stroke', (laps) => {
    const chains = chainsOf(mergeStrokes(pass(ring, 4, 1, 0, laps)));
    expect(chains.map((chain) => chain.closed)).toEqual([true]);
    expect(errorOf(chains, [ring])).toBeLessThan(7);
  });

  it('merges a stroke that goes back and forth over itself', () => {
    const chains = chainsOf(mergeStrokes('M0 0L300 4L4 8L298 -2L2 4'));
    expect(errorOf(chains, [through([0, 3], [300, 2])])).toBeLessThan(5);
    expect(chains.map((chain) => chain.segments.length)).toEqual([1]);
  });

  it('makes a box of sides that overshoot their corners', () => {
    const sides = [0, 1, 2, 3].map((i) => through(square(i / 4), square((i + 1) / 4)));
    const result = mergeStrokes(
      overdrawn(
        sides.map(
          (side): Curve =>
            (t) =>
              side(1.06 * t - 0.03),
        ),
        1.5,
      ),
    );
    const chains = chainsOf(result);
    expect(chains.map((chain) => chain.closed)).toEqual([true]);
    expect(chains[0].segments.map(isLine)).toEqual([true, true, true, true]);
    expect(errorOf(chains, [square])).toBeLessThan(4);
  });

  it('keeps the points of a zigzag', () => {
    const zigzag = through([0, 0], [60, 200], [120, 0], [180, 200], [240, 0]);
    const result = mergeStrokes(overdrawn([zigzag], 2));
    expect(chainsOf(result)).toHaveLength(1);
    expect(result.report.corners).toBe(3);
    expect(errorOf(chainsOf(result), [zigzag])).toBeLessThan(8);
  });

  it.each([
    ['cross at 16°', [through([0, 0], [400, 55]), through([0, 55], [400, 0])]],
    ['run side by side', [through([0, 0], [400, 0]), through([0, 30], [400, 30])]],
    ['make a drawing', [ring, (t) => [wave(t)[0] / 2, wave(t)[1] / 2], through([-300, 260], [300, 260])]],
  ] as [string, Curve[]][])('gives one curve for each of the lines that %s', (_, curves) => {
    const chains = chainsOf(mergeStrokes(overdrawn(curves, 2)));
    expect(chains).toHaveLength(curves.length);
    for (const curve of curves)
      expect(Math.min(...chains.map((chain) => errorOf([chain], [curve])))).toBeLessThan(5);
  });

  it('draws a shared trunk once, and starts the branch on it', () => {
    const fork = [1, -1].map((side): Curve => (t) => [400 * t, side * 600 * Math.max(0, t - 0.5) ** 2]);
    const [trunk, branch, ...rest] = chainsOf(mergeStrokes(overdrawn(fork, 2)));
    expect(rest).toEqual([]);
    expect(errorOf([trunk, branch], fork)).toBeLessThan(6);
    const [root] = endsOf(branch).sort((a, b) => a[0] - b[0]);
    expect(root[0]).toBeGreaterThan(150);
    expect(farthest([root], pointsOn([trunk], 0.2))).toBeLessThan(0.3);
  });

  it('ignores a pass that bulges away and comes back', () => {
    const bulging: Curve = (t) => [900 * t, 26 * Math.exp(-((12 * (t - 0.5)) ** 2))];
    const d = 'M-5 0H905M-5 2H905' + pass(bulging, 0, 1);
    expect(chainsOf(mergeStrokes(d, { distance: 9 }))).toHaveLength(1);
  });

  it('merges within the distance, and not beyond it', () => {
    const d = 'M0 0H300M1 10H299';
    expect(chainsOf(mergeStrokes(d, { distance: 9 }))).toHaveLength(2);
    const merged = mergeStrokes(d, { distance: 11 });
    expect(merged.distance).toBe(11);
    expect(errorOf(chainsOf(merged), [through([0, 5], [300, 5])])).toBeLessThan(2);
  });

  it('gives the same path in whatever order the strokes come', () => {
    const passes = [1, 2, 3].map((seed) => pass(wave, 4, seed));
    expect(mergeStrokes(passes.slice().reverse().join('')).d).toBe(mergeStrokes(passes.join('')).d);
  });
});
