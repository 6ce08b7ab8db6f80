// Points 6 and 7 of the promise, for every method. PROPERTY_RUNS=200 searches harder.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { methods, simplifyPaths } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { countCrossings, distanceFrom } from '../support/crossings.js';
import { checkedPath, staysWithin } from '../support/invariants.js';
import { closeLines, mapRegions } from '../support/maps.js';
import { polylineData } from '../support/shapes.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 12) / 6;

const seeds = fc.nat(1000);
const tolerances = fc.constantFrom('auto', 0.5, 1, 2, 5);
const gaps = fc.constantFrom(0.02, 0.1, 0.4);

function checkedJob(paths, options) {
  const result = simplifyPaths(paths, options);
  const outputs = result.paths.map(parsePathData);
  expect(result.errors).toEqual([]);
  paths.map(parsePathData).forEach(([was], i) => {
    expect(outputs[i][0].segments.length).toBeLessThanOrEqual(was.segments.length);
    expect(staysWithin(was, outputs[i][0], result.report.tolerance), `path ${i} holds`).toBe(true);
  });
  return outputs;
}

describe.each(methods.map((m) => m.id))('%s', (method) => {
  const check = (property) =>
    fc.assert(property, { seed: 7, numRuns: Math.ceil(method === 'fewest' ? 4 * RUNS : RUNS) });

  test('lets no narrow outline cross itself or its neighbour', () => {
    check(
      fc.property(seeds, gaps, tolerances, fc.boolean(), (seed, gap, tolerance, keepStart) => {
        const [a, b, c, d] = closeLines(seed, 4, gap, 40);
        const bands = polylineData([...a, ...b.reverse()], true) + polylineData([...c, ...d.reverse()], true);
        expect(countCrossings(parsePathData(bands))).toBe(0);
        expect(countCrossings(checkedPath(bands, { method, tolerance, keepStart }).subpaths)).toBe(0);
      }),
    );
  });

  test('lets no strokes of a job cross', () => {
    check(
      fc.property(seeds, gaps, tolerances, (seed, gap, tolerance) => {
        const strokes = closeLines(seed, 3, gap, 50).map((points) => polylineData(points));
        expect(countCrossings(checkedJob(strokes, { method, tolerance }).flat())).toBe(0);
      }),
    );
  });

  test('keeps the regions of a map together, whichever way they run and wherever they start', () => {
    check(
      fc.property(seeds, tolerances, (seed, tolerance) => {
        const drawn = mapRegions(2, 2, seed);
        const regions = drawn.map((points, i) => {
          const start = (seed * (i + 7)) % points.length;
          const moved = [...points.slice(start), ...points.slice(0, start)];
          return (seed >> i) & 1 ? moved.reverse() : moved;
        });
        const paths = regions.map((points) => polylineData(points, true));
        const outputs = checkedJob(paths, { method, tolerance });
        const distances = outputs.map(distanceFrom);
        for (const [a, b] of [
          [0, 1],
          [1, 3],
        ]) {
          const other = new Set(drawn[b].map(String));
          const border = drawn[a].filter((point) => other.has(String(point)));
          expect(border).toHaveLength(30);
          // Near its ends, another side may be nearer.
          for (const point of border.slice(5, -5))
            expect(distances[a](point)).toBeCloseTo(distances[b](point), 4);
        }
        expect(countCrossings(outputs.flat())).toBe(0);
      }),
    );
  });
});
