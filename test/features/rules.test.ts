// One drawing for each rule of the finder that no other test needs. Each comes out wrong without its rule.
import { describe, expect, test } from 'vitest';
import { split } from '../../shared/geometry/cubic.js';
import { simplifyPath } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { checkedPath } from '../support/invariants.js';
import { jointsOf } from '../support/paths.js';
import {
  cubicsData,
  cubicsThrough,
  curvePoints,
  densePoints,
  jitter,
  polylineData,
  seededRandom,
  strokePoints,
} from '../support/shapes.js';
import { DAMAGES, drawing, FIGURES } from './drawings.js';

const TOLD = { source: 'trace' };

test.each([
  ['lines near 45° are made so', ['gem', 1.5], 'staired', {}, 'diagonals'],
  ['collinear sides are made so', ['tag'], 'traced', {}, 'heights of level lines'],
  ['like radii are made equal', ['beacon'], 'staired', {}, 'radii'],
  ["a fillet's radius is surer than a free arc's", ['beacon', 1, 20], 'staired', {}, 'radii'],
  ['arcs share a centre', ['beacon'], 'staired', {}, 'centres'],
  ['a piece that fails loses its regularities first', ['dart', 0.6], 'staired', {}, 'lines'],
  ['a description that cannot be drawn keeps its corners', ['drop', 0.6], 'staired', {}, 'corners'],
  ["an arc may be off its circle as a designer's is", ['fin'], 'traced', {}, 'free curves'],
  ['a long and exact arc stays in an organic outline', ['fin'], 'jittered', {}, 'radii'],
  ['a slight bulge is a line', ['beacon'], 'recurved', TOLD, 'lines'],
  ["a tracer's sagging side is a line", ['tag', 1.5], 'recurved', TOLD, 'lines'],
  ['a side that wavers from corner to corner is a line', ['beacon', 1.5], 'wavering', TOLD, 'lines'],
  ['the short sides of a rounded box are lines', ['tile', 1.5], 'staired', {}, 'lines'],
  ['a line and an arc stay together between others', ['tile', 0.6], 'recurved', TOLD, 'free curves'],
  ['a line does not stay at a slight kink', ['bone', 0.6], 'recurved', TOLD, 'lines'],
  ['a tip out of reach is approached', ['tag', 1, 20], 'staired', {}, 'lines'],
  ['a joint that does not plainly turn is smooth', ['tile', 1.5], 'wavering', TOLD, 'corners'],
  ['a corner of exact facets stays on its vertex', ['tile', 1.5], 'faceted', {}, 'free curves'],
  ['a smooth end leaves room for what follows', ['tile'], 'staired', { tolerance: 1 }, 'radii'],
  ['a curve across the axis stays whole', ['keyhole'], 'sampled', {}, 'free curves'],
  ["a designer's anchors are not traded for a small saving", ['drop'], 'none', {}, 'free curves'],
])('%s', (_, which, damage, options, figure) => {
  const meant = drawing(...which);
  const { subpaths } = checkedPath(DAMAGES[damage](meant), { tolerance: 'auto', ...options });
  expect(FIGURES[figure](subpaths)).toBe(FIGURES[figure](parsePathData(meant)));
});

describe('in exact curves', () => {
  test('an arc that was drawn in few segments keeps them', () => {
    expect(checkedPath(drawing('tag', 1, 20), { tolerance: 4 }).report.segments).toBeLessThan(10);
  });

  test('the parts of a subdivided curve are not taken for arcs', () => {
    const curve = [0, 200, 20, -40, 330, -20, 300, 220];
    const quarters = split(curve, 0.5).flatMap((half) => split(half, 0.5));
    expect(checkedPath(cubicsData(quarters)).report.segments).toBe(1);
  });
});

describe('in a stroke', () => {
  test('the tick of a pen that lifts is no piece', () => {
    expect(checkedPath('M0 0L15 2L30 4L45 6L60 8L75 10L74.5 10.1').report.segments).toBe(1);
  });

  test('a tight turn is no chamfer', () => {
    const stroke = polylineData(strokePoints(10, 120, { step: 14, noise: 1 }));
    expect(checkedPath(stroke).report.corners).toBe(0);
  });

  test('the wide steps of a fast hand are samples, and no corners', () => {
    const loops = curvePoints((t) => [400 * t + 45 * Math.cos(19 * t), 45 * Math.sin(19 * t)], 34);

    expect(checkedPath(polylineData(jitter(loops, 0.3, 4))).report.corners).toBe(0);
  });

  test('a bowed side does not become a line under a large tolerance', () => {
    const bowed = curvePoints((t) => [218 * t, 1.8 * Math.sin(Math.PI * t) ** 2], 102);
    const next = curvePoints((t) => [218 - 60 * t, 200 * t], 70).slice(1);
    const d = polylineData(jitter([...bowed, ...next], 0.9, 2));
    expect(FIGURES.lines(checkedPath(d, { source: 'hand', tolerance: 10 }).subpaths)).toBe(0);
  });
});

test('a corner keeps half its turn, though a fit could blunt it within the tolerance', () => {
  const [result] = checkedPath('M-120 30C-80 -10 -60 -1.5 -6 -1.5Q-1.26 -1.5 0 0L200 0', {
    tolerance: 2,
  }).subpaths;
  expect(jointsOf(result).at(-1).turn).toBeGreaterThan(25);
});

test('two arcs of nearly one radius in a trace are one arc', () => {
  const d = DAMAGES.traced('M10.3 210.4A200 200 0 0 1 210.3 10.4A210 210 0 0 1 352.2 65.6L210.3 210.4Z');
  expect(FIGURES.radii(checkedPath(d, { tolerance: 2 }).subpaths)).toBe(1);
});

test('a short side that is left to the method comes back as a line', () => {
  const round = curvePoints((t) => [200 + 25 * Math.sin(Math.PI * t), 25 - 25 * Math.cos(Math.PI * t)], 9);
  const d = polylineData([[0, 0], ...round, [180, 50], [180, 150], [0, 150]], true);
  expect(FIGURES.lines(checkedPath(d, { tolerance: 'auto' }).subpaths)).toBe(5);
});

test("a chart's vertices stay corners where its bumps are far larger than it may move", () => {
  const random = seededRandom(2);
  const values = Array.from({ length: 150 }, (_, i) => [3 * i, 26 * random()]);
  expect(FIGURES.lines(checkedPath(polylineData(values), { tolerance: 'auto' }).subpaths)).toBe(149);
});

test("a small round tip of an organic outline is left to the method's curves", () => {
  const finger = 'M0 0C100 -60 200 40 300 0a3.25 3.25 0 0 1 2.405 6.045C200 100 100 -10 0 60';
  const d = polylineData(densePoints(parsePathData(finger)[0].segments, 0.7));
  expect(checkedPath(d, { tolerance: 0.3 }).report.segments).toBeLessThanOrEqual(5);
});

test('a hairpin that a fit grew round with a stub does without it', () => {
  const count = (seed) => {
    const random = seededRandom(seed);
    const zigzag = curvePoints((t) => [150 * t + 2 * random(), 30 * Math.sin(40 * t) + random()], 90);
    return simplifyPath(cubicsData(cubicsThrough(zigzag))).report.segments;
  };
  expect([16, 18, 27].reduce((sum, seed) => sum + count(seed), 0)).toBeLessThanOrEqual(36);
});
