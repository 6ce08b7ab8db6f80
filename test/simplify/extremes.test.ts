import { expect, test } from 'vitest';
import { pointAt } from '../../shared/geometry/cubic.js';
import { methods, simplifyPath } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { staysWithin } from '../support/invariants.js';
import { cornersOf } from '../support/paths.js';
import { blobPoints, polylineData, strokePoints } from '../support/shapes.js';

function withExtremes(d, options) {
  const { d: result, report } = simplifyPath(d, { ...options, extremes: true });
  const [[before], [after]] = [d, result].map(parsePathData);
  expect(staysWithin(before, after, report.tolerance)).toBe(true);
  // With an anchor on every extreme, no curve leaves the box of its own two anchors.
  for (const c of after.segments)
    for (let t = 0.05; t < 1; t += 0.05)
      for (const k of [0, 1]) {
        expect(pointAt(c, t)[k]).toBeGreaterThan(Math.min(c[k], c[6 + k]) - 0.01);
        expect(pointAt(c, t)[k]).toBeLessThan(Math.max(c[k], c[6 + k]) + 0.01);
      }
  return after;
}

test.each(methods.map(({ id }) => id))(
  '%s puts anchors on the extremes of a loop and of a stroke',
  (method) => {
    expect(cornersOf(withExtremes(polylineData(blobPoints(2, 400), true), { method }))).toEqual([]);
    withExtremes(polylineData(strokePoints(3, 150)), { method });
  },
);

test('those anchors have level or upright handles, and take the place of others', () => {
  const egg = 'M30 20C80 -30 170 30 160 90C150 150 60 170 20 120C-10 82.5 0 50 30 20Z';
  const dense = polylineData(
    parsePathData(egg)[0].segments.flatMap((c) => Array.from({ length: 80 }, (_, i) => pointAt(c, i / 80))),
    true,
  );
  const { segments } = withExtremes(dense, { tolerance: 1 });
  expect(segments.map((c) => c[0] === c[2] || c[1] === c[3])).toEqual([true, true, true, true]);
});

test('a single curve gains the point that it lacks', () => {
  expect(simplifyPath('M0 0C0 40 100 40 100 0', { extremes: true }).d).toBe(
    'M0 0C0 20 25 30 50 30C75 30 100 20 100 0',
  );
});

test('a narrow arc is cut at its extreme too', () => {
  const { segments } = withExtremes('M0 0L20 20A20 20 0 0 0 48.284 20L68.284 0', { tolerance: 0.1 });
  expect(segments).toHaveLength(4);
});
