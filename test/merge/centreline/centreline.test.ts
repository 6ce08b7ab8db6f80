import { describe, expect, it } from 'vitest';
import { BattenError } from '../../../shared/base/errors.js';
import { finish } from '../../../shared/base/steps.js';
import { signedArea } from '../../../shared/geometry/chain.js';
import { isLine } from '../../../shared/geometry/cubic.js';
import { centreline, mergeSteps } from '../../../shared/merge/merge.js';
import { parsePathData } from '../../../shared/network/path-data.js';
import { curvePoints, jitter, polylineData } from '../../support/shapes.js';
import { farthest, pointsOn } from '../truth.js';
import { gapBetween } from './gap.js';
import { circle, outlined } from './outlined.js';

const closedOf = (d: string) => parsePathData(d).map(({ closed }) => closed);
const areaOf = (d: string) =>
  Math.abs(parsePathData(d).reduce((sum, { segments }) => sum + signedArea(segments), 0));

const S = 'M110 20C90 -20 0 -16 0 40C0 98 108 82 108 146C108 206 12 208 -10 160';
const ARROW = 'M0 50H100M60 10L100 50L60 90';
const CALENDAR = 'M0 20H120V130H0ZM0 50H120M30 0V35M90 6V35';
const STAR = 'M52 0L66 38L107 40L75 65L86 104L52 82L18 104L29 65L-3 40L38 38Z';
const ZIGZAG = 'M0 100L20 0L40 100L80 20L120 60L170 70';

describe('an outlined stroke', () => {
  it.each([
    ['an S', S, 26, 1],
    ['a hairline', S, 1.5, 1],
    ['an arrow', ARROW, 12, 2],
    ['a calendar with its pegs', CALENDAR, 10, 4],
    ['pegs too short to have sides', 'M0 0H100M30 -6V6M70 0V7', 12, 3],
    ['an asterisk', 'M-50 0H50M0 -50V50M-35 -35L35 35M-35 35L35 -35', 10, 4],
    ['a shallow crossing', 'M0 0L200 30M0 30L200 0', 8, 2],
    [
      'a bend whose straight middle is hidden',
      'M0 40A40 40 0 0 1 40 0H60A40 40 0 0 1 100 40M50 -30V60',
      20,
      2,
    ],
    ['two close rings', circle(0, 0, 50) + circle(0, 0, 39), 10, 2],
    ['rings that cross', circle(0, 0, 40) + circle(45, 30, 40), 8, 2],
    ['a ring that touches a line', `${circle(0, 0, 30)}M30 -60V40`, 12, 2],
    ['a ring whose hole has closed', `${circle(0, 0, 6.01)}M30 -40V40`, 12, 2],
    ['two lines that overlap along their length', 'M0 0H150V60H0ZM50 7H100', 10, 2],
    ['a line that branches at a tangent', 'M0 0H150M40 0C70 0 90 20 90 50', 10, 2],
  ])('comes back as %s', (_, truth, weight, lines) => {
    const result = centreline(outlined(truth, weight));
    expect(closedOf(result.d)).toHaveLength(lines);
    expect(gapBetween(result.d, truth)).toBeLessThan(0.2 + weight / 12);
    expect(result.weight).toBe(weight);
    expect(result).toMatchObject({
      cap: 'round',
      dots: 0,
      solids: [],
      notes: [],
      check: { verdict: 'exact' },
    });
  });

  describe.each([
    ['round', 'round'],
    ['butt', 'miter'],
    ['butt', 'bevel'],
  ])('with %s caps and %s joins', (cap, join) => {
    it.each([ARROW, CALENDAR, STAR, ZIGZAG])('keeps them, and its corners: %s', (truth) => {
      const result = centreline(outlined(truth, 8, { cap, join }));
      expect(result).toMatchObject({ cap, join, check: { verdict: 'exact' } });
      expect(closedOf(result.d).sort()).toEqual(closedOf(truth).sort());
      expect(gapBetween(result.d, truth)).toBeLessThan(0.6);
    });
  });

  it('has true lines, exactly level, that end on the lines they meet', () => {
    const chains = parsePathData(centreline(outlined(CALENDAR, 10)).d);
    const segments = chains.flatMap((chain) => chain.segments);
    expect(segments).toHaveLength(7);
    for (const c of segments) expect(isLine(c) && (c[0] === c[6] || c[1] === c[7])).toBe(true);
    const [box, [bar]] = chains.map((chain) => chain.segments);
    expect(new Set([bar[0], bar[6]])).toEqual(new Set(box.map(([x]) => x)));
  });

  it.each([
    ['an S', S, 4, 0],
    ['a circle that a line crosses', `${circle(0, 0, 40)}M-50 -50L50 50`, 5, 1],
    [
      'a box with corners as round as its pen',
      'M5 0H95A5 5 0 0 1 100 5V55A5 5 0 0 1 95 60H5A5 5 0 0 1 0 55V5A5 5 0 0 1 5 0Z',
      8,
      4,
    ],
    ['a star', STAR, 10, 10],
  ])('has the segments that a designer would draw for %s', (_, truth, count, lines) => {
    const segments = parsePathData(centreline(outlined(truth, 10)).d).flatMap((chain) => chain.segments);
    expect(segments.length).toBeLessThanOrEqual(count);
    expect(segments.filter(isLine)).toHaveLength(lines);
  });

  it('raises the mitre limit for a point that needs it', () => {
    expect(centreline(outlined(ZIGZAG, 8, { cap: 'butt', join: 'miter' })).miterLimit).toBe(6);
    expect(centreline(outlined(ARROW, 8, { cap: 'butt', join: 'miter' })).miterLimit).toBe(4);
  });

  it('comes back from a noisy outline', () => {
    const ring = (radius: number, seed: number) => {
      const points = curvePoints(
        (t) => [radius * Math.cos(2 * Math.PI * t), radius * Math.sin(2 * Math.PI * t)],
        200,
        true,
      );
      return polylineData(jitter(points, 0.1, seed), true);
    };
    const result = centreline(ring(70, 1) + ring(50, 2), { fillRule: 'evenodd' });
    expect(closedOf(result.d)).toEqual([true]);
    expect(result.report.segments).toBeLessThanOrEqual(4);
    expect(gapBetween(result.d, circle(0, 0, 60))).toBeLessThan(0.4);
  });

  it.each([
    [1e-4, 0],
    [1e5, 0],
    [1, 1e6],
  ])('is the same at a scale of %d, %d from the origin', (scale, shift) => {
    const loops = parsePathData(outlined(ARROW, 12)).map(({ segments, closed }) => ({
      segments: segments.map((c) => c.map((value) => value * scale + shift)),
      closed,
    }));
    const result = finish(
      mergeSteps({ source: 'centreline', shapes: [{ loops, windingRule: 'NONZERO' }] } as never),
    );
    expect(result.chains).toHaveLength(2);
    expect(result.strokeWeight! / scale).toBeCloseTo(12, 1);
    expect(result.centreline!.check.verdict).toBe('exact');
  });
});

describe('the filled area', () => {
  it('goes by the fill rule, which is non-zero unless given', () => {
    const d = circle(0, 0, 55) + circle(0, 0, 45);
    expect(gapBetween(centreline(d, { fillRule: 'evenodd' }).d, circle(0, 0, 50))).toBeLessThan(0.3);
    expect(() => centreline(d)).toThrow(/blob with no curve/);
  });

  it.each([
    ['overlap', ['M0 0H120V20H0Z', 'M80 0H200V20H80Z']],
    ['abut', ['M0 0H100V20H0Z', 'M100 0H200V20H100Z']],
    ['wind opposite ways', ['M0 0H120V20H0Z', 'M80 0V20H200V0Z']],
    ['are the same', ['M0 0H200V20H0Z', 'M0 0H200V20H0Z']],
    ['are left open', ['M0 0H120V20H0', 'M80 0H200V20H80']],
  ])('is that of all shapes together when they %s', (_, paths) => {
    const shapes = paths.map((d) => ({ loops: parsePathData(d), windingRule: 'EVENODD' as const }));
    const { chains, strokeWeight } = finish(mergeSteps({ source: 'centreline', shapes }));
    expect(chains).toHaveLength(1);
    expect(
      farthest(
        [
          [0, 10],
          [200, 10],
        ],
        pointsOn(chains),
      ),
    ).toBeLessThan(0.1);
    expect(strokeWeight).toBe(20);
  });
});

describe('what is no stroke', () => {
  it('stays a dot if the pen could have made it', () => {
    const result = centreline(outlined('M0 30V100', 12) + circle(0, 0, 6));
    expect(result).toMatchObject({ dots: 1, solids: [], cap: 'round', check: { verdict: 'exact' } });
    expect(gapBetween(result.d, 'M0 30V100M0 0H0.01')).toBeLessThan(0.3);
    expect(centreline(circle(0, 0, 5) + circle(20, 0, 5) + circle(40, 0, 5))).toMatchObject({
      dots: 3,
      weight: 10,
    });
  });

  it.each([
    ['a large dot', circle(50, 60, 13), Math.PI * 169],
    ['a square dot', 'M50 50H58V58H50Z', 64],
    ['a block with a hole', 'M0 30H60V90H0ZM25 55V65H35V55Z', 3500],
    ['an arrowhead', 'M195 -20L235 0L195 20Z', 800],
    ['a knob', circle(200, 0, 12), Math.PI * 144],
  ])('stays filled, and is named: %s', (_, solid, area) => {
    const result = centreline(outlined('M0 120H200M0 0H200', 8) + solid);
    expect(closedOf(result.d)).toEqual([false, false]);
    expect(result.solids).toHaveLength(1);
    expect(Math.abs(areaOf(result.solids[0]) / area - 1)).toBeLessThan(0.05);
    expect(result).toMatchObject({
      weight: 8,
      notes: ['1 solid part stays filled.'],
      check: { verdict: 'exact' },
    });
  });
});

describe('a shape of varying width', () => {
  it.each([
    ['swells', (t: number) => 3 + 26 * Math.sin(Math.PI * t)],
    ['tapers', (t: number) => 2 + 24 * t],
    ['is rough', (t: number) => 20 + 1.5 * Math.sin(170 * t) + Math.sin(411 * t)],
  ])('gives one smooth line if it %s', (_, weight) => {
    const { d, report, cap } = centreline(outlined(S, weight));
    expect(cap).toBe('round');
    expect(closedOf(d)).toEqual([false]);
    expect(report.corners).toBe(0);
    expect(report.segments).toBeLessThanOrEqual(8);
    expect(gapBetween(d, S)).toBeLessThan(2.5);
  });

  it.each([
    ['L', 'M0 0H24V144H100V160H0Z', 'M12 0V152H100'],
    ['T', 'M0 0H140V14H82V180H58V14H0Z', 'M0 7H140M70 7V180'],
    ['H', 'M0 0H24V73H96V0H120V160H96V87H24V160H0Z', 'M12 0V160M108 0V160M12 80H108'],
    ['t', 'M20 0H44V40H64V54H44V160H20V54H0V40H20Z', 'M32 0V160M0 47H64'],
  ])('gives the skeleton of the letter %s', (_, letter, skeleton) => {
    const { d, cap } = centreline(letter);
    expect(closedOf(d)).toEqual(closedOf(skeleton));
    expect(gapBetween(d, skeleton)).toBeLessThan(1);
    expect(cap).toBe('butt');
  });

  it('is checked, and said to be poor', () => {
    // Stroked 20 wide, the lower bar gains 6 on each side.
    const { weight, widths, check, notes } = centreline('M0 0H300V20H0ZM0 50H100V58H0Z', { strokeAll: true });
    expect(weight).toBe(20);
    expect(widths).toEqual([expect.closeTo(8, 0), expect.closeTo(20, 0)]);
    expect(check).toMatchObject({
      verdict: 'poor',
      difference: expect.closeTo(1200 / 6800, 2),
      maxDistance: expect.closeTo(6, 1),
    });
    expect(Math.abs(check.worstPoint![1] - 54)).toBeCloseTo(10, 1);
    expect(notes).toEqual([
      'The stroke differs from the shape by 18% of its area, and by up to 6 px.',
      'The shape is from 8.1 px to 20 px wide, and a stroke has one weight.',
    ]);
  });
});

describe('a centreline', () => {
  it.each([
    [() => centreline('M0 0H100V100H0Z'), /blob with no curve/],
    [() => centreline(circle(0, 0, 10)), /blob with no curve/],
    [() => centreline('M0 0L100 50Z'), /no area/],
    [() => centreline(''), /no area/],
    [() => centreline(S, { fillRule: 'odd' as never }), /fill rule must be .* got "odd"/],
    [() => centreline(S, { tolerance: 0 }), /tolerance must be/],
    [() => centreline(S, null as never), /options must be an object/],
  ])('refuses bad input by name (%#)', (call, message) => {
    expect(call).toThrow(BattenError);
    expect(call).toThrow(message);
  });

  it('spends fewer segments on a coarser tolerance', () => {
    const [fine, coarse] = [0.05, 3].map((tolerance) => centreline(outlined(S, 20), { tolerance }).report);
    expect(coarse.tolerance).toBe(3);
    expect(coarse.segments).toBeLessThan(fine.segments);
  });
});
