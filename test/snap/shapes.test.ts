import { describe, expect, it } from 'vitest';
import { chord, isLine, type Point, radians, startDirection, turnAt } from '../../shared/geometry/cubic.js';
import { signedArea } from '../../shared/geometry/chain.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { simplifyPath } from '../../shared/simplify/simplify.js';
import { snapShapes } from '../../shared/snap/snap.js';
import { hausdorff } from '../support/invariants.js';
import { polylineData } from '../support/shapes.js';
import {
  box,
  FREE,
  type Hand,
  LOOPS,
  moved,
  OPEN,
  oval,
  polygon,
  roundedBox,
  shaky,
  shakyPoints,
  through,
} from './hand.js';

const LOOP_HANDS: Hand[] = [
  { seed: 1, laps: 0.98 },
  { seed: 2, laps: 1.06, from: 0.37, pencil: true },
  { seed: 3, laps: 1, from: 0.6, hook: true },
];
const OPEN_HANDS: Hand[] = [{ seed: 4 }, { seed: 5, pencil: true }, { seed: 6, hook: true }];

const nameOf = (d: string, options = {}) => snapShapes(d, options).strokes[0].reading.name;
const snapped = (ideal: Point[], hand: Hand = LOOP_HANDS[1]) =>
  parsePathData(snapShapes(shaky(ideal, hand)).d)[0];
const spread = (values: number[]) => Math.max(...values) - Math.min(...values);

describe('readings', () => {
  it.each(LOOPS)('closes loop %#, a %s, however it was drawn', (name, ideal) => {
    LOOP_HANDS.forEach((hand, i) => {
      const d = shaky(i === 1 ? [...ideal].reverse() : ideal, hand);
      const result = snapShapes(d);
      const [[before], [after]] = [parsePathData(d), parsePathData(result.d)];
      expect(result.strokes[0].reading.name).toBe(name);
      expect(after.closed).toBe(true);
      expect(signedArea(after.segments) / signedArea(before.segments)).toBeGreaterThan(0.75);
      expect(result.report.maxError).toBeLessThan(25);
    });
  });

  it.each(OPEN)('keeps path %#, %s, open and in its direction', (name, ideal) => {
    for (const hand of OPEN_HANDS) {
      const result = snapShapes(shaky(ideal, hand));
      const [{ closed, start }] = parsePathData(result.d);
      expect(result.strokes[0].reading.name).toBe(name);
      expect(closed).toBe(false);
      expect(Math.hypot(start[0] - ideal[0][0], start[1] - ideal[0][1])).toBeLessThan(22);
    }
  });

  it.each(FREE)('only simplifies a %s', (_, ideal) => {
    for (const hand of OPEN_HANDS.slice(0, 2)) {
      const { summary, report } = snapShapes(shaky(ideal, hand));
      expect(summary).toBe('1 left free');
      expect(report.points).toBeLessThan(report.pointsBefore / 2);
      expect(report.maxError).toBeLessThan(4);
    }
  });

  it('reads a stroke alike at any size and place', () => {
    const points = shakyPoints(polygon(5), LOOP_HANDS[0]);
    for (const scale of [1e-3, 1e4])
      expect(nameOf(polylineData(points.map(([x, y]) => [(x + 5000) * scale, y * scale])))).toBe(
        'Regular pentagon',
      );
  });

  it('takes the pixels of a small circle for no polygon', () => {
    for (let seed = 1; seed < 8; seed++)
      expect(nameOf(shaky(oval(14, 14), { seed, laps: 1.02 }))).toBe('Circle');
  });

  it('closes a shape that was drawn on round the next corner, or twice', () => {
    expect(nameOf(shaky(box(200, 120), { laps: 1.4, from: 0.1 }))).toBe('Rectangle');
    expect(nameOf(shaky(oval(90, 90), { laps: 2 }))).toBe('Circle');
  });

  it('never takes a small arrowhead for a hook', () => {
    const arrow = through(0, 0, 500, 0, 470, -18, 500, 0, 470, 18);
    for (let seed = 1; seed < 5; seed++)
      expect(['Arrow', '4 straight sides', 'Free curve']).toContain(nameOf(shaky(arrow, { seed })));
  });

  it('snaps a box that a mouse drew in long level runs', () => {
    expect(nameOf('M0 0H90V1H200V70H201V120H80V121H1V60H0V6')).toBe('Rectangle');
  });

  it('snaps a stroke that was simplified first', () => {
    for (const [name, ideal] of [LOOPS[0], LOOPS[4], LOOPS[10]])
      expect(nameOf(simplifyPath(shaky(ideal, LOOP_HANDS[0]), { tolerance: 1.5 }).d)).toBe(name);
  });
});

describe('regularities', () => {
  it('makes a nearly level, nearly square box exactly so', () => {
    const { segments } = snapped(moved(box(160, 170), 0, 0, 5));
    expect(segments.map((c) => isLine(c) && (c[0] === c[6] || c[1] === c[7]))).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect(spread(segments.map(chord))).toBeLessThan(1e-3);
  });

  it('keeps a tilt that was meant, with right angles', () => {
    const { segments } = snapped(moved(box(240, 130), 0, 0, 30));
    segments.forEach((c, i) => expect(turnAt(c, segments[(i + 1) % 4])).toBeCloseTo(Math.PI / 2, 4));
    const [x, y] = startDirection(segments[0]);
    expect((Math.atan2(y, x) + 2 * Math.PI) % (Math.PI / 2)).toBeCloseTo(radians(30), 1);
  });

  it('draws a circle as four equal quarters from an extreme', () => {
    const { segments } = snapped(oval(100, 108));
    expect(segments).toHaveLength(4);
    expect(spread(segments.map(chord))).toBeLessThan(1e-3);
    for (const c of segments) expect(c[0] === c[2] || c[1] === c[3]).toBe(true);
  });

  it('gives a rounded rectangle one radius and smooth joints, and a pill no short sides', () => {
    const { segments } = snapped(roundedBox(260, 150, 35));
    const corners = segments.filter((c) => !isLine(c)).map(chord);
    expect([segments.length, corners.length]).toEqual([8, 4]);
    expect(spread(corners)).toBeLessThan(1e-3);
    expect(Math.abs(corners[0] / Math.SQRT2 - 35)).toBeLessThan(8);
    segments.forEach((c, i) => expect(turnAt(c, segments[(i + 1) % 8])).toBeCloseTo(0, 4));
    expect(snapped(roundedBox(260, 80, 40)).segments).toHaveLength(6);
  });

  it.each([polygon(3), polygon(5), polygon(5, 2), polygon(10, 1, 0.45)].map((ideal) => [ideal]))(
    'gives regular shape %# equal sides, and stands it upright',
    (ideal) => {
      const { segments } = snapped(moved(ideal, 0, 0, 5));
      const xs = segments.map((c) => c[0]).sort((a, b) => a - b);
      expect(spread(segments.map(chord))).toBeLessThan(1e-3);
      expect(spread(xs.map((x, i) => x + xs[xs.length - 1 - i]))).toBeLessThan(1e-3);
    },
  );

  it('levels a line and trims its hook', () => {
    const { segments } = snapped(through(0, 0, 300, 15), { hook: true });
    expect(segments).toHaveLength(1);
    expect(segments[0][1]).toBe(segments[0][7]);
  });

  it('does not flatten a narrow tip', () => {
    const { segments } = snapped(through(0, 0, 300, 45, 0, 90), {});
    expect(Math.abs(segments[1][7] - segments[0][1])).toBeGreaterThan(50);
  });
});

describe('clean shapes', () => {
  it.each([
    'M0 0H100V105H0Z',
    'M0 0L100 5L97 65L-3 60Z',
    'M0 0L200 6',
    'M0 0L52 90L100 3Z',
    'M50 0A50 54 0 1 1 -50 0A50 54 0 1 1 50 0Z',
    'M50 0A50 50 0 1 1 47 -17',
    'M12 0H100V100H0V12',
    'M10 0H90Q100 0 100 10V95Q100 105 90 105H10Q0 105 0 95V10Q0 0 10 0Z',
    'M0 0C30 -40 90 -30 110 10C120 60 20 70 0 0Z',
  ])('leaves %s as it is', (d) => {
    const result = snapShapes(d, { eagerness: 1 });
    expect(result.summary).toBe('1 left as drawn');
    expect(result.report.maxError).toBe(0);
    expect(hausdorff(parsePathData(d)[0], parsePathData(result.d)[0], 1)).toBeLessThan(0.02);
  });

  it('leaves its own results as they are', () => {
    for (const [list, hand] of [
      [LOOPS, LOOP_HANDS[0]],
      [OPEN, OPEN_HANDS[0]],
    ] as const) {
      for (const [name, ideal] of list)
        expect(snapShapes(snapShapes(shaky(ideal, hand)).d).summary, name).toBe('1 left as drawn');
    }
  });

  it('passes empty paths and dots through', () => {
    expect(snapShapes('')).toMatchObject({ d: '', summary: 'No strokes' });
    expect(snapShapes('M5 5M1 1L1 1').d).toBe('M5 5M1 1L1 1');
  });
});

describe('options', () => {
  const circle = shaky(oval(100, 104), LOOP_HANDS[0]);

  it('snaps to more regular forms the more eager it is', () => {
    const at = (ideal: Point[]) =>
      [0, 0.5, 1].map((eagerness) => nameOf(shaky(ideal, LOOP_HANDS[0]), { eagerness }));
    expect(at(oval(100, 119))).toEqual(['Ellipse', 'Circle', 'Circle']);
    expect(at(box(200, 165))).toEqual(['Rectangle', 'Rectangle', 'Square']);
  });

  it('offers other readings, and draws the one that is picked', () => {
    const ids = snapShapes(circle).strokes[0].readings.map(({ id }) => id);
    expect([...ids.slice(0, 2), ...ids.slice(-2)]).toEqual(['circle', 'ellipse', 'free', 'drawn']);
    const results = ids.map((id) => snapShapes(circle, { picks: { 0: id } }));
    expect(results.map(({ strokes }) => strokes[0].picked && strokes[0].reading.id)).toEqual(ids);
    expect(new Set(results.map(({ d }) => d)).size).toBe(ids.length);
    expect(results[ids.length - 1].d).toBe(circle);
  });

  it('snaps a clean shape when that is picked', () => {
    expect(snapShapes('M0 0H100V106H0Z', { picks: { 0: 'square' } }).summary).toBe('1 square');
  });

  it('reports how far it went, and the points', () => {
    const { d, report, strokes } = snapShapes(circle);
    const [[before], [after]] = [parsePathData(circle), parsePathData(d)];
    expect(report.maxError / hausdorff(before, after, 1)).toBeCloseTo(1, 1);
    expect(strokes[0].distance).toBe(report.maxError);
    expect(report).toMatchObject({ pointsBefore: before.segments.length + 1, points: 4, segments: 4 });
  });

  it.each([
    [{ eagerness: 2 }, 'The eagerness must be a number from 0 to 1, or "auto", but got 2.'],
    [{ eagerness: NaN }, 'but got NaN'],
    [{ picks: { 1: 'free' } }, 'picks names stroke "1", but the strokes are 0 to 0.'],
    [{ picks: { 0: 3 } }, 'picks[0] must be the id of a reading, but got 3.'],
    [{ picks: { 0: 'star' } }, 'Stroke 0 has no reading "star". Its readings are circle, ellipse'],
    [null, 'The options must be an object'],
  ])('refuses %j by name', (options, message) => {
    expect(() => snapShapes(circle, options as never)).toThrow(message);
  });
});
