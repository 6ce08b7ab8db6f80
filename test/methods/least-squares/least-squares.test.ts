import { expect, it } from 'vitest';
import { flatten } from '../../../shared/geometry/polyline.js';
import { averagedBreaks } from '../../../shared/methods/least-squares/index.js';
import { checkedPath } from '../../support/invariants.js';
import { curvePoints, linesThrough, polylineData, strokePoints } from '../../support/shapes.js';

it('gives each span an equal share of the points, at chord-length parameters', () => {
  const trace = flatten(linesThrough([0, 1, 2, 10, 20, 40].map((x) => [x, 0])), false, 1);
  expect(averagedBreaks(trace, 2)).toEqual([0, 6, 40]);
  expect(averagedBreaks(trace, 5)).toEqual([0, 1, 2, 10, 20, 40]);
});

it('adds control points as the tolerance shrinks, and holds each bound', () => {
  const d = polylineData(strokePoints(5, 400, { step: 1.5, noise: 0 }));
  const reports = [4, 1, 0.25].map(
    (tolerance) => checkedPath(d, { method: 'least-squares', tolerance, keepStraight: false }).report,
  );
  expect(reports.map((report) => report.fallbacks)).toEqual([0, 0, 0]);
  expect(reports[1].controlPoints).toBeGreaterThan(reports[0].controlPoints);
  expect(reports[2].controlPoints).toBeGreaterThan(reports[1].controlPoints);
});

it('spends points on one small bump without spreading them along the whole curve', () => {
  const bump = (t: number) => 6 * Math.exp(-(((t - 0.4) * 100) ** 2));
  const d = polylineData(curvePoints((t) => [800 * t, 60 * Math.sin(3 * t) + bump(t)], 800));
  expect(checkedPath(d, { method: 'least-squares', tolerance: 0.5 }).report.segments).toBeLessThan(20);
});
