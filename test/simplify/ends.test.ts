// Joining ends, and holding their direction.
import { describe, expect, test } from 'vitest';
import { finish } from '../../shared/base/steps.js';
import { endDirection, startDirection, turnBetween } from '../../shared/geometry/cubic.js';
import { methods, simplifyNetwork, simplifyPath, simplifyPaths } from '../../shared/index.js';
import { networkToChains } from '../../shared/network/chains.js';
import { networkFromChains } from '../../shared/network/convert.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { simplifyChainsSteps } from '../../shared/simplify/simplify.js';
import { checkedNetwork, checkedPath, hausdorff } from '../support/invariants.js';
import { Sketch } from '../support/networks.js';
import { blobPoints, circlePoints, linesThrough, polylineData, strokePoints } from '../support/shapes.js';

describe('joinEnds', () => {
  const lines = linesThrough(circlePoints(50, 60), true);
  /** Every line on its own, out of order, and every third one backwards. */
  const exploded = lines
    .map((_, i) => lines[(7 * i) % 60])
    .map((c, i) => polylineData(i % 3 === 2 ? [c.slice(6), c.slice(0, 2)] : [c.slice(0, 2), c.slice(6)]))
    .join('');
  const join = { joinEnds: true };

  test('is off by default, and the report says when it would help', () => {
    expect(simplifyPath(exploded).report).toMatchObject({ segments: 60, joinable: 60 });
    expect(simplifyPath('M0 0H9M9 0V9').report.joinable).toBe(0);
    expect(simplifyPaths([exploded, 'M0 0H5M5 0H9']).report.joinable).toBe(61);
  });

  test('never ends with more points than not joining, though a small ring is held closer than its pieces', () => {
    for (let seed = 1; seed <= 12; seed++) {
      const points = blobPoints(seed, 90, 6);
      const d = [points.slice(0, 46), [...points.slice(45), points[0]]]
        .map((half) => polylineData(half))
        .join('');
      const network = networkFromChains(parsePathData(d));
      for (const tolerance of ['auto', 3] as const) {
        const [apart, joined] = [{}, join].map((more) => simplifyPath(d, { tolerance, ...more }));
        expect(joined.report.points).toBeLessThanOrEqual(apart.report.points);
        const [ring, ...others] = parsePathData(joined.d);
        expect([ring.closed, ring.segments.length, others]).toEqual([true, joined.report.points, []]);
        const drawn = { segments: linesThrough(points, true), closed: true };
        expect(hausdorff(drawn, ring, joined.report.tolerance)).toBeLessThanOrEqual(joined.report.tolerance);

        const [whole] = networkToChains(simplifyNetwork(network, { tolerance, ...join }).network);
        expect(whole.closed).toBe(true);
        expect(whole.segments.length).toBeLessThanOrEqual(
          simplifyNetwork(network, { tolerance }).report.points,
        );
      }
    }
  });

  test('joins lines in any order and direction, and closes the loop', () => {
    const { d, report } = simplifyPath(exploded, join);
    const [ring, ...others] = parsePathData(d);
    expect([ring.closed, others]).toEqual([true, []]);
    expect(report).toMatchObject({ pointsBefore: 120, points: 4, joinable: 0 });
    expect(hausdorff({ segments: lines, closed: true }, ring, 1)).toBeLessThan(0.2);
  });

  test.each([
    ['in the place and direction of the first', 'M5 0H9M50 50h9M5 0H0', 'M0 0L9 0M50 50L59 50'],
    ['across a gap left by rounding', 'M0 0H50M50.003 0.002L100 0', 'M0 0L100 0'],
    ['not across a gap that shows', 'M0 0H50M50.5 0H100', 'M0 0L50 0M50.5 0L100 0'],
    ['not at a junction', 'M0 0H5M5 0H9M5 0V9', 'M0 0L5 0M5 0L9 0M5 0L5 9'],
    ['past lone points', 'M0 0H5M5 0M5 0H9', 'M0 0L9 0M5 0'],
    ['a path to itself', 'M0 0H90V90H0V0', 'M0 0L90 0L90 90L0 90Z'],
  ])('joins %s', (_, d, expected) => {
    expect(simplifyPath(d, join).d).toBe(expected);
  });

  test('tells which chains went where, and leaves an end that bears a marker', () => {
    const [a, b, c] = parsePathData('M0 0H5M9 0H20M5 0H9');
    expect(finish(simplifyChainsSteps([a, b, c], join)).sources).toEqual([[0, 2, 1]]);
    expect(finish(simplifyChainsSteps([a, { ...b, startReach: 3 }, c], join)).sources).toEqual([[0, 2], [1]]);
  });

  test('joins the vertices of a network, but not arrowheads', () => {
    const input = networkFromChains(parsePathData(`${exploded}M200 0h9M209 0h9`));
    const { network, vertexSources, report } = simplifyNetwork(input, join);
    expect(report).toMatchObject({ pointsBefore: 124, points: 6, segments: 5 });
    expect(networkToChains(network).map((chain) => chain.closed)).toEqual([true, false]);
    expect(vertexSources.slice(4)).toEqual([120, 123]);
    expect(simplifyNetwork(input).report).toMatchObject({ segments: 62, joinable: 61 });
    const vertices = input.vertices.map((v, i) => (i === 121 ? { ...v, strokeCap: 'ARROW_LINES' } : v));
    expect(simplifyNetwork({ ...input, vertices }, join).report.segments).toBe(6);
  });
});

describe('a held end', () => {
  /** How far points at `reach` from the start and from the end have moved. */
  const swings = (was, now, reach) =>
    [
      turnBetween(startDirection(was.segments[0]), startDirection(now.segments[0])),
      turnBetween(endDirection(was.segments.at(-1)), endDirection(now.segments.at(-1))),
    ].map((turn) => reach * Math.abs(turn));

  test.each(methods.map((m) => m.id))('keeps a marker within the tolerance with %s', (method) => {
    for (const seed of [1, 2]) {
      const d = polylineData(strokePoints(seed, 90, { noise: 0.2 * seed }));
      const [was] = parsePathData(d);
      const options = { method, tolerance: 0.8 };
      const free = checkedPath(d, options).subpaths[0];
      const held = checkedPath(d, { ...options, endReach: 60 }).subpaths[0];
      expect(Math.max(...swings(was, free, 60))).toBeGreaterThan(0.8);
      expect(Math.max(...swings(was, held, 60))).toBeLessThanOrEqual(0.8);
      expect(held.segments.length).toBeLessThanOrEqual(1.5 * free.segments.length + 6);
    }
  });

  test('costs nothing when the fit is close enough', () => {
    const d = polylineData(strokePoints(1, 90, { noise: 0.05 }));
    expect(simplifyPath(d, { endReach: 0.5 }).d).toBe(simplifyPath(d).d);
  });

  test('may be the start of a closed path, which then stays', () => {
    const [was] = parsePathData(polylineData(blobPoints(1, 200, 80), true));
    const [now] = finish(simplifyChainsSteps([{ ...was, startReach: 200, endReach: 200 }])).chains;
    expect(now.segments[0].slice(0, 2)).toEqual(was.start);
    expect(Math.max(...swings(was, now, 200))).toBeLessThanOrEqual(1);
    expect(now.segments.length).toBeLessThan(30);
  });

  test('follows from an arrow cap and the stroke weight in a network', () => {
    const points = strokePoints(4, 90);
    const swingsWith = (strokeCap) => {
      const sketch = new Sketch();
      const [tail, tip] = [{ strokeCap: 'ROUND' }, { strokeCap }];
      sketch.path(sketch.vertex(points[0], tail), points.slice(1, -1), sketch.vertex(points[89], tip));
      const { network } = checkedNetwork(sketch.network, { strokeWeight: 10 });
      return swings(...[sketch.network, network].map((n) => networkToChains(n)[0]), 60);
    };
    const [atTail, atTip] = swingsWith('ARROW_LINES');
    expect(swingsWith('ROUND')[1]).toBeGreaterThan(1);
    expect(atTip).toBeLessThanOrEqual(1);
    expect(atTail).toBeGreaterThan(1);
  });
});
