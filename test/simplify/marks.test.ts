import { describe, expect, test } from 'vitest';
import { finish } from '../../shared/base/steps.js';
import { BattenError, methods, simplifyPath, simplifyPaths } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { fitBudgetSteps } from '../../shared/simplify/budget.js';
import { simplifyNetworkSteps } from '../../shared/simplify/simplify.js';
import { checkedNetwork, checkedPath } from '../support/invariants.js';
import { mapRegions } from '../support/maps.js';
import { Sketch } from '../support/networks.js';
import { jointsOf } from '../support/paths.js';
import { blobPoints, curvePoints, jitter, polylineData, strokePoints } from '../support/shapes.js';

const STROKE = strokePoints(1, 150);
const BLOB = jitter(blobPoints(1, 200, 80), 0.2);

const isAt = (point) => (other) => Math.hypot(other[0] - point[0], other[1] - point[1]) < 1e-3;
const jointAt = (chain, point) => jointsOf(chain).find((joint) => isAt(point)(joint.point));

describe('a pin', () => {
  test.each(methods.map((m) => m.id))('keeps an anchor at any tolerance with %s', (method) => {
    for (const tolerance of [1, 1000]) {
      for (const [points, closed] of [
        [STROKE, false],
        [BLOB, true],
      ]) {
        const pins = [{ at: points[70], kind: 'smooth' }];
        const { subpaths } = checkedPath(polylineData(points, closed), { method, tolerance, pins });
        expect(jointAt(subpaths[0], points[70]).turn).toBeLessThan(3);
      }
    }
  });

  test('lets the sides of a corner meet at an angle, and by default goes by the drawing', () => {
    const vee = curvePoints(
      (t) => [200 * t - 100, 0.2 * Math.abs(200 * t - 100) + 30 * (2 * t - 1) ** 4],
      101,
    );
    const turnAt = (points, at, kind) =>
      jointAt(checkedPath(polylineData(points), { tolerance: 3, pins: [{ at, kind }] }).subpaths[0], at).turn;
    expect(turnAt(vee, vee[50], 'corner')).toBeGreaterThan(5);
    expect(turnAt(vee, vee[50], 'smooth')).toBeLessThan(3);
    expect(turnAt(vee, vee[90], undefined)).toBeLessThan(3);
    const tent = vee.map(([x, y]) => [x, y + Math.abs(x)]);
    expect(turnAt(tent, tent[50], undefined)).toBeGreaterThan(60);
  });

  test('goes to the nearest point of the path, inside a segment too', () => {
    expect(simplifyPath('M0 0H50H100', { pins: [{ at: [30, 2] }] }).d).toBe('M0 0L30 0L100 0');
    expect(simplifyPath('M0 0H90V90H0Z', { pins: [{ at: [91, 40] }] }).d).toBe('M0 0L90 0L90 40L90 90L0 90Z');
    expect(simplifyPath('M0 0H50H100', { pins: [{ at: [100, 0] }] }).d).toBe('M0 0L100 0');
  });

  test('on a border is an anchor of both its sides', () => {
    const [west, east] = mapRegions(2, 1);
    const at = west[40];
    const items = [{ d: polylineData(west, true), options: { pins: [{ at }] } }, polylineData(east, true)];
    for (const d of simplifyPaths(items, { tolerance: 5 }).paths)
      expect(jointAt(parsePathData(d)[0], at)).toBeDefined();
  });
});

describe('a brushed stretch', () => {
  test('stays as drawn, across the start of a closed path too', () => {
    const kept = [...BLOB.slice(190), ...BLOB.slice(0, 10)];
    const keepAsDrawn = [{ along: [BLOB[190], BLOB[195], BLOB[0], BLOB[5], BLOB[9]], radius: 3 }];
    const [ring] = checkedPath(polylineData(BLOB, true), { tolerance: 4, keepAsDrawn }).subpaths;
    for (const point of kept) expect(jointAt(ring, point)).toBeDefined();
    expect(ring.segments.length).toBeLessThan(40);
  });

  test('may be all of a path, or none of it', () => {
    const d = polylineData(STROKE);
    expect(simplifyPath(d, { keepAsDrawn: [{ along: [[0, 0]], radius: 1e4 }] }).report.segments).toBe(149);
    expect(simplifyPath(d, { keepAsDrawn: [{ along: [[-50, 0]], radius: 5 }] }).d).toBe(simplifyPath(d).d);
  });
});

test('marks hold in a network, and under a budget of points', () => {
  const sketch = new Sketch();
  sketch.fill(sketch.ring(BLOB));
  const marks = { pins: [{ at: BLOB[100] }], keepAsDrawn: [{ along: [BLOB[30], BLOB[33]], radius: 1 }] };
  const marked = [30, 31, 32, 33, 100];
  expect(checkedNetwork(sketch.network, { ...marks, tolerance: 5 }).vertexSources).toEqual(
    expect.arrayContaining(marked),
  );
  const fitAt = (tolerance) => simplifyNetworkSteps(sketch.network, { ...marks, tolerance });
  const { result, met } = finish(fitBudgetSteps(fitAt, 14, 250));
  expect([met, result.report.points <= 14]).toEqual([true, true]);
  expect(result.vertexSources).toEqual(expect.arrayContaining(marked));
});

test.each([
  [{ pins: {} }, /pins must be a list, but got an object/],
  [{ pins: [null] }, /pins\[0\] must be an object/],
  [{ pins: [{ at: [0, 0] }, { at: [1, NaN] }] }, /pins\[1\].at must be a point .* but got \[1, NaN\]/],
  [{ pins: [{ at: [0, 0], kind: 'sharp' }] }, /pins\[0\].kind must be "corner" or "smooth", but got "sharp"/],
  [{ pins: [{ at: [0, 900] }] }, /pins\[0\] must lie on the path, but \(0, 900\) is far from it/],
  [{ keepAsDrawn: [{ along: [], radius: 1 }] }, /keepAsDrawn\[0\].along has no points/],
  [
    { keepAsDrawn: [{ along: [[0, 0]], radius: 0 }] },
    /keepAsDrawn\[0\].radius must be a number above 0, but got 0/,
  ],
  [{ endReach: -1 }, /endReach must be a number of pixels from 0 up, but got -1/],
  [{ strokeWeight: '2' }, /strokeWeight must be/],
  [{ joinEnds: 1 }, /joinEnds must be true or false/],
  [{ extremes: 'on' }, /extremes must be true or false/],
  [{ linesOnly: null }, /linesOnly must be true or false/],
])('%j is refused by name', (options, message) => {
  expect(() => simplifyPath(polylineData(STROKE), options)).toThrow(BattenError);
  expect(() => simplifyPath(polylineData(STROKE), options)).toThrow(message);
});
