import { describe, expect, it } from 'vitest';
import { mergeSteps } from '../../shared/merge/merge.js';
import { BattenError, fitPoints, mergeStrokes } from '../../shared/index.js';
import { overdrawn, scatter, wave } from './truth.js';

const points = scatter([wave], 300, 3);
const sketch = overdrawn([wave], 4);

describe('merging', () => {
  it.each([
    [() => fitPoints([]), /at least 3 dots .* there are 0/],
    [
      () =>
        fitPoints([
          [1, 1],
          [1, 1],
          [1, 1],
        ]),
      /at least 3 dots .* there is 1/,
    ],
    [() => fitPoints('dots' as never), /list of \[x, y\] pairs, but got "dots"/],
    [() => fitPoints([[0, 0], [1] as never]), /Point 1 must be a pair/],
    [
      () =>
        fitPoints([
          [0, 0],
          [1, NaN],
        ]),
      /Point 1 must have finite coordinates .* NaN/,
    ],
    [() => fitPoints(points, { distance: 0 }), /merge distance must be .* got 0/],
    [() => fitPoints(points, { distance: '4' as never }), /merge distance must be .* got "4"/],
    [() => fitPoints(points, { tolerance: -1 }), /tolerance must be/],
    [() => fitPoints(points, null as never), /options must be an object/],
    [() => fitPoints(points, { distance: 0.001 }), /No curve shows at a merge distance of 0.001 px/],
    [() => mergeStrokes(''), /no length/],
    [() => mergeStrokes('M5 5L5 5M9 9'), /no length/],
  ])('refuses bad input by name (%#)', (call, message) => {
    expect(call).toThrow(BattenError);
    expect(call).toThrow(message);
  });

  it('reports the method, the counts and a bound that holds', () => {
    const { report, distance } = mergeStrokes(sketch);
    expect(report).toMatchObject({ method: 'flow', segmentsBefore: 627, pointsBefore: 630, fallbacks: 0 });
    expect(report.maxError).toBeLessThanOrEqual(report.tolerance);
    expect(mergeStrokes(sketch, { distance }).report).toEqual(report);
  });

  it('spends more segments on a finer tolerance', () => {
    const [fine, coarse] = [0.05, 4].map((tolerance) => fitPoints(points, { tolerance }).report);
    expect(fine.tolerance).toBe(0.05);
    expect(fine.segments).toBeGreaterThan(coarse.segments);
  });

  it('pauses often with a share that never falls, and leaves its input alone', () => {
    const input = { source: 'dots', points } as const;
    const before = JSON.stringify(input);
    const shares = [...mergeSteps(input)];
    expect(shares.length).toBeGreaterThan(20);
    expect(shares).toEqual(shares.slice().sort((a, b) => a - b));
    expect(shares[shares.length - 1]).toBeLessThanOrEqual(1);
    expect(JSON.stringify(input)).toBe(before);
  });
});
