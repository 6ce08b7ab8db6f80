// Each case is a shape that comes out worse without one of the centreline's rules.
import { describe, expect, it } from 'vitest';
import { centreline } from '../../../shared/merge/merge.js';
import { parsePathData } from '../../../shared/network/path-data.js';
import { gapBetween } from './gap.js';
import { circle, letter, outlined, roughened } from './outlined.js';

const FLAT = { cap: 'butt', join: 'miter' };
const linesIn = (d: string) => parsePathData(d).length;
const segmentsIn = (d: string) => parsePathData(d).flatMap(({ segments }) => segments);

describe('an even stroke', () => {
  it.each([
    ['a line that ends in a mitre', 'M0 20L90 100M40 30L10 60L20 0', 12, 'miter'],
    ['a line that grazes a bevel', 'M70 10L60 100M0 80L50 90L30 10', 12, 'bevel'],
    ['two lines that part narrowly', 'M30 30L90 40M30 30L70 20', 8, 'bevel'],
    ['a bend tighter than the pen', 'M80 40Q80 80 70 10M30 0V40', 14, 'miter'],
    ['a line that stops flat inside another', 'M10 0V70M0 70H80', 14, 'miter'],
    ['a hairpin beside a bend', 'M90 10Q60 40 50 0M100 70L100 80L90 10', 8, 'round'],
    ['a line through a corner', 'M20 80L100 50L100 100M80 0V100', 14, 'round'],
    ['two bends that touch', 'M0 0Q60 40 0 80M64 0Q0 40 60 80', 8, 'round'],
    ['lines that face each other across a small ring', `M-50 0H-8M8 0H50${circle(0, 0, 8)}`, 12, 'round'],
    ['a stem that ends in a mitre', 'M-35 -20L0 0L35 -20M10 50L0 0', 10, 'miter'],
  ])('comes back as %s', (_, truth, weight, join) => {
    const { d, check } = centreline(outlined(truth, weight, { join, cap: join === 'round' ? join : 'butt' }));
    expect(linesIn(d)).toBeLessThanOrEqual(linesIn(truth));
    expect(gapBetween(d, truth)).toBeLessThan(weight / 8);
    expect(check.verdict).toBe('exact');
  });

  it.each([
    ['a tick', 'M40 90L80 20L90 50', 10],
    ['a T', 'M0 50H60M10 0V50', 8],
    ['a crossing', 'M0 10L100 40M20 0V80', 12],
    ['a short branch', 'M80 20L40 80M40 50L60 70', 12],
    ['a dash beside a line', 'M10 100L30 70L90 30M20 30L20 40', 14],
  ])('has only the segments of %s, though its outline is rough', (_, truth, weight) => {
    const { d } = centreline(roughened(outlined(truth, weight), 0.1));
    expect(segmentsIn(d)).toHaveLength(segmentsIn(truth).length);
    expect(gapBetween(d, truth)).toBeLessThan(weight / 8);
  });

  it('goes straight on where a line branches off', () => {
    const truth = 'M20 0V50M70 40L10 70L20 10';
    expect(segmentsIn(centreline(outlined(truth, 10, { cap: 'butt', join: 'bevel' })).d)).toHaveLength(3);
  });

  it('is exactly level though its outline is rough', () => {
    const segments = segmentsIn(centreline(roughened(outlined('M0 50H60M10 0V50M90 0V70H130', 8), 0.1)).d);
    expect(segments.map((c) => c[0] === c[6] || c[1] === c[7])).toEqual([true, true, true, true]);
  });

  it('keeps a small knob on its end filled', () => {
    const { solids, check } = centreline(outlined('M0 120H200M0 0H200', 8) + circle(200, 0, 6.5));
    expect([solids.length, check.verdict]).toEqual([1, 'exact']);
  });

  it('keeps a stub of its own width filled if it is not round', () => {
    const { solids, check } = centreline(`${outlined('M0 0H200', 8)}M50 50H63V58H50Z`);
    expect([solids.length, check.verdict]).toEqual([1, 'exact']);
  });

  it('keeps a dot filled if its caps are flat', () => {
    const { dots, solids } = centreline(outlined('M0 30V100', 12, FLAT) + circle(0, 0, 6));
    expect([dots, solids.length]).toEqual([0, 1]);
  });

  it('is found beside a solid part that is far wider', () => {
    const truth = 'M0 0H100M50 0V30M0 15L30 -15';
    const { d, weight } = centreline(outlined(truth, 2) + circle(50, 200, 120));
    expect(weight).toBeCloseTo(2, 1);
    expect(gapBetween(d, truth)).toBeLessThan(0.25);
  });
});

describe('strokes of two weights', () => {
  it.each([
    ['lie apart', 'M0 0V50', 20, 'M20 0V50', 10],
    ['lie apart, and one has a corner', 'M50 100L20 100', 16, 'M90 30L60 80L80 80', 12],
    ['leave a stub at a corner', 'M40 10L90 0L100 30', 14, 'M40 0V100', 8],
    ['overlap at an end', 'M80 90L40 90L10 60', 18, 'M70 90Q60 50 0 90', 10],
    ['fork beside a cap', 'M20 20L50 60', 14, 'M30 30Q80 30 90 50', 12],
    ['touch at a tight bend', 'M100 80Q60 90 60 70', 16, 'M80 50L40 50', 12],
  ])('both come back if they %s', (_, thick, weight, thin, lesser) => {
    const { d } = centreline(outlined(thick, weight, FLAT) + outlined(thin, lesser, FLAT), {
      strokeAll: true,
    });
    expect(linesIn(d)).toBe(2);
    expect(gapBetween(d, thick + thin)).toBeLessThan(weight / 5);
  });
});

describe('a letter', () => {
  it.each([
    ['bends its bowl onto its stem', 'quicksand', 'b', 2, 0.25],
    ['turns at a point that is cut flat', 'kaushan-script', 'b', 1, 0.5],
    ['keeps its loop in one line', 'kaushan-script', 'e', 1, 0.5],
    ['has one crossing where its bar meets its stem', 'kaushan-script', '4', 2, 0.5],
    ['has one crossing where its arms are pinched', 'playfair-display', 'k', 5, 0.5],
    ['keeps its serifs', 'lora', 'm', 6, 0.5],
  ])('%s', (_, font, character, lines, weights) => {
    const { d, weight, check } = centreline(letter(font, character));
    expect(linesIn(d)).toBe(lines);
    expect(check.maxDistance).toBeLessThan(weights * weight);
  });
});
