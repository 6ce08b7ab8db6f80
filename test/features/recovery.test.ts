// Damaged drawings, simplified on 'auto', must come back as they were drawn.
import { describe, expect, test } from 'vitest';
import { chord, curvatureAt, isLine, pointAt, rotate } from '../../shared/geometry/cubic.js';
import { methods } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { checkedNetwork, checkedPath } from '../support/invariants.js';
import { networkFromChains } from '../../shared/network/convert.js';
import { cornersOf } from '../support/paths.js';
import { curvePoints, densePoints, jitter, polylineData, seededRandom } from '../support/shapes.js';
import { ICONS, recurved, sampled, staired, traced } from '../support/tracing.js';

const auto = (d, options = {}) => checkedPath(d, { tolerance: 'auto', ...options }).subpaths;
const segmentsOf = (subpaths) => subpaths.flatMap(({ segments }) => segments);
const gap = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
const radiusOf = (c) => 1 / Math.abs(curvatureAt(c, 0.5));
const isRound = (c) =>
  [0, 0.25, 0.75, 1].every((t) => Math.abs(curvatureAt(c, t) / curvatureAt(c, 0.5) - 1) < 0.04);
const isSquare = (c) => c[0] === c[6] || c[1] === c[7];
const nearest = (segments, point) =>
  segments.reduce((a, b) => (gap(pointAt(b, 0.5), point) < gap(pointAt(a, 0.5), point) ? b : a));
const redrawn = (d, change) =>
  parsePathData(d)
    .map(({ segments }) => polylineData(change(segments.map((c) => [c[0], c[1]])), true))
    .join('');

/** Each damage, with how far it may leave a corner off, in px, and a radius, as a share. */
const DAMAGES = [
  ['sampled', sampled, 0.05, 0.01],
  ['traced', traced, 0.4, 0.02],
  ['in pixel stairs', staired, 1, 0.06],
  ['jittered', (d) => redrawn(sampled(d), (points) => jitter(points, 0.15)), 0.4, 0.03],
  // Curves this close to the drawing may be a designer's, so they are only cleaned when told.
  ['in short curves', (d) => recurved(d, 0.15, seededRandom(3)), 0.6, 0.05, 'trace'],
];

describe.each(DAMAGES)('%s', (_, damage, reach, share, source = 'auto') => {
  test.each(Object.keys(ICONS))('the %s has its corners, lines and arcs back, and no others', (name) => {
    const truth = parsePathData(ICONS[name]);
    const result = auto(damage(ICONS[name]), { source });
    const corners = result.flatMap(cornersOf);
    expect(corners).toHaveLength(truth.flatMap(cornersOf).length);
    for (const corner of truth.flatMap(cornersOf))
      expect(Math.min(...corners.map((found) => gap(found, corner)))).toBeLessThan(reach);

    const [meant, found] = [truth, result].map(segmentsOf);
    expect(found.filter(isLine)).toHaveLength(meant.filter(isLine).length);
    for (const edge of meant.filter(isLine))
      expect(isSquare(nearest(found.filter(isLine), pointAt(edge, 0.5)))).toBe(isSquare(edge));
    const curves = found.filter((c) => !isLine(c));
    expect(curves.every(isRound)).toBe(true);
    for (const arc of meant.filter((c) => !isLine(c)))
      expect(Math.abs(radiusOf(nearest(curves, pointAt(arc, 0.5))) / radiusOf(arc) - 1)).toBeLessThan(share);
    expect(found.length).toBeLessThanOrEqual(meant.length + 1);
  });

  test('a symmetric shape has mirrored anchors', () => {
    const anchors = segmentsOf(auto(damage(ICONS.beacon))).map((c) => [c[0], c[1]]);
    const sum = Math.min(...anchors.map(([x]) => x)) + Math.max(...anchors.map(([x]) => x));
    for (const [x, y] of anchors)
      expect(Math.min(...anchors.map((p) => gap(p, [sum - x, y])))).toBeLessThan(1e-3);
  });
});

test.each([8, 10, 12])('a box in pixel stairs gets back its corners of radius %i', (r) => {
  const corner = (x, y) => `a${r} ${r} 0 0 1 ${x * r} ${y * r}`;
  const box = `M20.3 10.4h150${corner(1, 1)}v110${corner(-1, 1)}h-150${corner(-1, -1)}v-110${corner(1, -1)}z`;
  const [outline] = auto(staired(box), { source: 'trace' });
  expect(cornersOf(outline)).toEqual([]);
  const radii = outline.segments.filter((c) => !isLine(c)).map(radiusOf);
  expect(radii.map((radius) => Math.abs(radius - r) < 1.5)).toEqual([true, true, true, true]);
});

test('a small traced keyhole keeps the sides between its round end and its corners', () => {
  const [outline] = auto(staired('M10.3 60.4V34.4A24 24 0 0 1 58.3 34.4V60.4Q34.3 48.4 10.3 60.4Z'), {
    source: 'trace',
  });
  expect(outline.segments.filter(isLine)).toHaveLength(2);
});

test('a circle that was traced in three curves is made round with no more', () => {
  const lopsided = 'M40 20.2C55 19.6 65.2 36.8 57.4 50C50 63.6 30.4 63.2 22.6 50.2C15 37 24.4 20.4 40 20.2Z';
  const [{ segments }] = auto(`M-300 -300h700v700h-700z${lopsided}`, { source: 'trace' }).slice(1);
  const chords = segments.map(chord);
  expect(chords).toHaveLength(3);
  expect(Math.max(...chords) - Math.min(...chords)).toBeLessThan(1e-3);
});

describe('regularities', () => {
  test('equal radii are equal, and rings share their centre and are cut at their extremes', () => {
    const subpaths = auto(traced(ICONS.beacon));
    const radii = subpaths[0].segments.filter((c) => !isLine(c)).map(radiusOf);
    expect(Math.max(...radii) - Math.min(...radii)).toBeLessThan(0.01);
    const rings = subpaths.filter(({ segments }) => !segments.some(isLine));
    const centres = rings.map(({ segments }) =>
      [0, 1].map((k) => segments.reduce((sum, c) => sum + c[k] / 4, 0)),
    );
    expect(rings.map(({ segments }) => segments.length)).toEqual([4, 4]);
    expect(gap(centres[0], centres[1])).toBeLessThan(0.005);
    for (const c of segmentsOf(rings)) expect(c[0] === c[2] || c[1] === c[3]).toBe(true);
  });

  test('parallel sides are parallel', () => {
    const lines = segmentsOf(auto(staired(ICONS.flash)));
    const [a, b] = [
      [170, 59],
      [92, 79],
    ].map((middle) => nearest(lines, middle));
    expect(
      ((a[6] - a[0]) * (b[7] - b[1]) - (a[7] - a[1]) * (b[6] - b[0])) / (chord(a) * chord(b)),
    ).toBeCloseTo(0, 5);
  });

  test('a side that is plainly a little off level is left so', () => {
    const lines = segmentsOf(auto(traced('M10.3 10.3L210.3 12.3V110.3H10.3Z')));
    const top = nearest(lines, [110, 11]);
    expect(Math.abs(top[7] - top[1])).toBeCloseTo(2, 1);
  });

  test('a tilted ellipse is four quarters', () => {
    const oval = curvePoints(
      (t) =>
        rotate([90 * Math.cos(2 * Math.PI * t), 45 * Math.sin(2 * Math.PI * t)], 0.5).map((v) => v + 100),
      400,
      true,
    );
    const [{ segments }] = auto(traced(polylineData(oval, true)));
    const reaches = segments.map((c) => Math.round(gap(c, [100, 100])));
    expect(reaches.sort()).toEqual([45, 45, 90, 90]);
  });

  test('a free symmetric outline is mirrored too', () => {
    const drop =
      'M100.3 10.2C130.3 70.2 185.3 110.2 175.3 170.2C168.3 215.2 130.3 232.2 100.3 232.2C70.3 232.2 32.3 215.2 25.3 170.2C15.3 110.2 70.3 70.2 100.3 10.2Z';
    const [{ segments }] = auto(traced(drop));
    const axis = cornersOf({ segments, closed: true })[0][0];
    for (const c of segments)
      expect(Math.min(...segments.map((other) => gap(other, [2 * axis - c[0], c[1]])))).toBeLessThan(1e-3);
  });
});

test.each(methods.map(({ id }) => id))('%s is given the free curves alone', (method) => {
  const sail = 'M20.3 200.4V20.4C90.3 40.4 100.3 120.4 180.3 140.4V170.4A30 30 0 0 1 150.3 200.4Z';
  const [result] = auto(traced(sail), { method });
  expect(result.segments.filter(isLine).map(isSquare)).toEqual([true, true, true]);
  expect(cornersOf(result)).toHaveLength(3);
  expect(radiusOf(nearest(result.segments, [171.5, 191.6]))).toBeCloseTo(30, 0);
});

test('an open chain gets its lines and arcs, and keeps its ends', () => {
  const [{ segments }] = auto(sampled('M10 10H90A30 30 0 0 1 120 40V100L160 130'));
  expect(segments.map(isLine)).toEqual([true, false, true, true]);
  expect(radiusOf(segments[1])).toBeCloseTo(30, 0);
});

test('a network gets them too', () => {
  const { network } = checkedNetwork(networkFromChains(parsePathData(traced(ICONS.tag))), {
    tolerance: 'auto',
  });
  expect(network.segments).toHaveLength(parsePathData(ICONS.tag)[0].segments.length);
});

test('a given tolerance holds, and a cut-off tip goes only as far as it allows', () => {
  const tipOf = (subpaths) => Math.max(...densePoints(segmentsOf(subpaths), 1).map(([, y]) => y));
  const trace = traced(ICONS.flash);
  const cut = tipOf(parsePathData(trace));
  expect(251.3 - cut).toBeGreaterThan(0.5);
  expect(tipOf(auto(trace, { tolerance: 0.3 }))).toBeLessThanOrEqual(cut + 0.3);
  expect(tipOf(auto(trace, { tolerance: 3 }))).toBeCloseTo(251.3, 0);
});
