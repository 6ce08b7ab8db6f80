// Each case is a drawing that comes out worse without one of snapping's rules.
import { describe, expect, it } from 'vitest';
import { chord, isLine, type Point, startDirection, turnAt } from '../../shared/geometry/cubic.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { snapShapes } from '../../shared/snap/snap.js';
import { along, box, FREE, type Hand, moved, oval, polygon, roundedBox, shaky, through } from './hand.js';

const drawn = (ideal: string, hand: Hand) =>
  shaky(along(ideal).slice(0, ideal.endsWith('Z') ? -1 : undefined), hand);
const kindOf = (d: string) => snapShapes(d).strokes[0].reading.kind;
const segmentsOf = (d: string) => parsePathData(snapShapes(d).d)[0].segments;
const draw = (...strokes: Point[][]) => strokes.map((ideal, i) => shaky(ideal, { seed: i + 1 })).join('');

describe('a stroke', () => {
  it.each<[string, string, Hand, number]>([
    ['a thin box, whose short sides are no hooks', 'M0 0H400V30H0Z', { seed: 2, laps: 1, from: 0.5 }, 4],
    ['a thin box, which is no thin triangle', 'M0 0H330V25H0Z', { seed: 1, laps: 1 }, 4],
    ['a thin box that starts with a hook', 'M0 0H360V40H0Z', { seed: 1, laps: 1, hook: true }, 4],
    ['a box that stops short of its corner', 'M0 0H240V60H0Z', { seed: 9, laps: 0.95 }, 4],
    ['a box with blunt corners', 'M7 0H230V113L223 120H0V7Z', { seed: 6, laps: 1.2, from: 0.3 }, 4],
    ['a needle of a triangle', 'M40 100L210 120L80 140Z', { seed: 2, laps: 0.95, from: 0.8 }, 3],
    ['an uneven pentagon', 'M80 20L190 90L170 180L90 200L50 160Z', { seed: 3, laps: 1, from: 0.3 }, 5],
  ])('closes in straight sides if it is %s', (_, ideal, hand, sides) => {
    const [{ closed, segments }] = parsePathData(snapShapes(drawn(ideal, hand)).d);
    expect([closed, segments.map(isLine)]).toEqual([true, Array(sides).fill(true)]);
  });

  it.each<[string, string, Hand, number]>([
    ['a box with a wide gap in one side', 'M25 0H0V120H170V0H135', { seed: 2 }, 5],
    ['a square spiral', 'M0 0H210V170H-35V35H40', { seed: 4 }, 5],
    ['a square spiral that starts with a hook', 'M0 0H200V160H-60V60H50', { seed: 2, hook: true }, 5],
    ['an arrow with a small head', 'M0 0H300l-25 -15L300 0l-25 15', { seed: 9, hook: true }, 4],
    ['an arrow with a narrow head', 'M0 0H190l-50 -15L190 0l-50 15', { seed: 4 }, 4],
    ['an arrow whose head is as short as a hook', 'M0 0H360l-20 -8L360 0l-20 8', { seed: 1 }, 4],
    ['a tick with a bent side', 'M0 0L25 50L10 160L120 120', { seed: 7 }, 2],
    ['a line whose end goes back over it', 'M0 0H300L255 4', { seed: 1 }, 1],
  ])('stays open, in straight sides, if it is %s', (_, ideal, hand, sides) => {
    const [{ closed, segments }] = parsePathData(snapShapes(drawn(ideal, hand)).d);
    expect([closed, segments.map(isLine)]).toEqual([false, Array(sides).fill(true)]);
  });

  it.each<[string, string, Hand]>([
    ['a tilde, which is no line', 'M0 0C80 -50 100 50 260 0', { seed: 1 }],
    ['a tilde, which is no arc', 'M0 0C50 -40 100 50 260 0', { seed: 5 }],
    ['a flat D, which is no hairpin', 'M0 0C0 40 230 40 230 0Z', { seed: 6, laps: 1 }],
    ['a flat D, which is no box', 'M0 0C0 50 300 50 300 0Z', { seed: 8, laps: 1, from: 0.2 }],
    ['a drop, which is no ellipse', 'M0 0C200 -90 200 90 0 0Z', { seed: 8, laps: 1 }],
    ['a line with a slight bend, which is no corner', 'M0 0H160l160 100', { seed: 8 }],
    ['a flourish with bowed sides', 'M120 100C30 130 50 140 20 110S0 140 110 10', { seed: 7 }],
  ])('stays free if it is %s', (_, ideal, hand) => {
    expect(kindOf(drawn(ideal, hand))).toBe('free');
  });

  it('is a circle, and no regular polygon, if it is only a few pixels across', () => {
    expect(kindOf(shaky(oval(16, 16), { seed: 7, laps: 1, from: 0.8 }))).toBe('circle');
  });

  it('is no ellipse if it is a sliver of a box', () => {
    expect(kindOf(drawn('M0 0H310V10H0Z', { seed: 4, laps: 1 }))).not.toBe('ellipse');
  });

  it('stays free if it goes round and round', () => {
    expect(kindOf(shaky(oval(90, 90), { laps: 4 }))).toBe('free');
  });

  it('is an arrow if it was drawn head first', () => {
    expect(kindOf(drawn('M215 30L260 0L215 -30L260 0H0', {}))).toBe('arrow');
  });

  it.each([
    ['unlike', 'M0 0H300l-35 -22L300 0l-100 60'],
    ['as long as the shaft', 'M0 0H150l-110 -70L150 0l-110 70'],
    ['square to the shaft', 'M0 0H260l-25 -70L260 0l-25 70'],
  ])('is no arrow if its barbs are %s', (_, ideal) => {
    expect(kindOf(drawn(ideal, { seed: 5 }))).not.toBe('arrow');
  });
});

describe('a snapped shape', () => {
  it('keeps the slope of a line that a box would be levelled from', () => {
    const [c] = segmentsOf(drawn('M0 0L300 43', {}));
    expect(c[7] - c[1]).toBeGreaterThan(30);
  });

  it('has a right angle in a tilted L', () => {
    const [a, b] = segmentsOf(shaky(moved(through(0, 0, 0, 200, 110, 205), 0, 0, 25)));
    expect(Math.abs(turnAt(a, b))).toBeCloseTo(Math.PI / 2, 3);
  });

  it('has equal arms in a V', () => {
    const [a, b] = segmentsOf(drawn('M0 0L70 160L145 8', {}));
    expect(chord(a)).toBeCloseTo(chord(b), 2);
  });

  it('is a half circle on a level chord', () => {
    const segments = segmentsOf(shaky(moved(oval(100, 100, 176), 0, 0, 4)));
    expect(segments[0][1]).toBeCloseTo(segments[segments.length - 1][7], 2);
    expect(startDirection(segments[0])[0]).toBeCloseTo(0, 3);
  });

  it('is level if it is a round ellipse, whose tilt is unsure', () => {
    const segments = segmentsOf(shaky(moved(oval(135, 100), 0, 0, 11), { laps: 1, from: 0.9 }));
    expect(segments.map((c) => c[0] === c[2] || c[1] === c[3])).toEqual([true, true, true, true]);
  });

  it('starts where its circle was started', () => {
    const [[x, y]] = segmentsOf(shaky(oval(100, 100), { laps: 1, from: 0.5 }));
    expect(Math.hypot(x + 100, y)).toBeLessThan(10);
  });

  it('points straight to the side if it is a triangle that nearly does', () => {
    const xs = segmentsOf(shaky(moved(polygon(3), 0, 0, 94), { laps: 1 })).map(([x]) => x.toFixed(2));
    expect(new Set(xs).size).toBe(2);
  });

  it('is a pill if its radius is nearly half of its height', () => {
    expect(segmentsOf(shaky(roundedBox(260, 80, 37), { laps: 1, from: 0.4 }))).toHaveLength(6);
  });
});

describe('ends', () => {
  it.each([
    ['lie side by side', [through(0, 0, 150, 0, 150, -90), through(0, 12, 170, 12, 170, 100)]],
    ['are a long way from a corner', [through(0, 0, 200, 0), through(245, 40, 245, 240)]],
    ['stop well short of a side', [through(0, 100, 180, 100), through(200, 0, 200, 200)]],
  ])('stay apart if they %s', (_, strokes) => {
    const apart = strokes.map((ideal, i) => snapShapes(shaky(ideal, { seed: i + 1 })).d);
    expect(snapShapes(draw(...strokes)).d).toBe(apart.join(''));
  });

  it('are not all drawn together in a tuft', () => {
    const rays = Array.from({ length: 12 }, (_, i) => moved(through(8, 0, 200, 0), 0, 0, 30 * i));
    const starts = parsePathData(snapShapes(draw(...rays)).d).map(({ start }) => start.join());
    expect(new Set(starts).size).toBeGreaterThan(1);
  });
});

describe('handwriting', () => {
  const letter = FREE[1][1];

  it('does not take in a box that is far larger than the letters beside it', () => {
    const d = draw(letter, moved(letter, 120, 0)) + shaky(moved(box(900, 600), 220, 0), { laps: 1 });
    expect(snapShapes(d).summary).toBe('1 rectangle, 2 left free');
  });

  it('is not two curves in a row of shapes', () => {
    const boxes = [1, 2, 3, 4, 5, 6].map((i) =>
      shaky(moved(box(200, 140), 260 * i, 0), { seed: i, laps: 1 }),
    );
    expect(snapShapes(draw(moved(letter, 60, 0), moved(letter, 170, 0)) + boxes.join('')).summary).toBe(
      '6 rectangles, 2 left free',
    );
  });
});

describe('a clean path', () => {
  // Short curves that are neither arcs nor anchored on an extreme.
  const scallops = (count: number) => 'c1 -2 5 -1 9 1'.repeat(count);

  it.each([
    ['is anchored on its extremes', 'M0 0C0 -20 10 -60 100 -60C130 -60 200 -50 200 0'],
    ['is closed, with one end of a long curve on an extreme', `M0 0${scallops(14)}C300 14 200 300 0 0Z`],
    ['is closed, and only half made of long lines', `M0 0${scallops(14)}L300 300L100 320C60 250 -20 30 0 0Z`],
    ['is closed, with tiny curves between its lines', `M0 0${scallops(12)}V600l1 1V1200c-1 1 -2 3 -3 2L0 0Z`],
    ['has a short free curve among its lines', 'M0 0H300V200H0ZM20 20C30 60 70 30 90 80'],
    [
      'has a closed curve of many segments among its lines',
      `M0 0H900V600H0ZM20 20${scallops(14)}C120 90 70 60 20 20Z`,
    ],
  ])('is left as drawn if it %s', (_, d) => {
    expect(snapShapes(d).summary).toMatch(/^\d left as drawn$/);
  });

  it('is not a curve in a few long samples', () => {
    expect(kindOf('M0 0L40 12L78 30L112 54L141 84L164 119L180 158')).toBe('arc');
  });
});
