import { describe, expect, it } from 'vitest';
import { centreline } from '../../../shared/index.js';
import { parsePathData } from '../../../shared/network/path-data.js';
import { staired } from '../../support/tracing.js';

const BAR = 'M0 0H300V20H0Z';
const BADGE = 'M0 60H200V260H0ZM90 90V180H110V90ZM90 200V220H110V200Z';

describe('a part that a stroke would not look like', () => {
  it('stays filled, and the others are stroked', () => {
    const { d, weight, solids, poorParts, check, notes } = centreline(`${BAR}M0 50H100V58H0Z`);
    expect([parsePathData(d).length, weight, poorParts, check.verdict]).toEqual([1, 20, 1, 'exact']);
    expect(solids.map((solid) => parsePathData(solid)[0].segments.length)).toEqual([4]);
    expect(notes).toEqual(['1 part stays filled, as a stroke would not look like it.']);
  });

  it('does not set the weight of the others', () => {
    const wedge = 'M0 100L900 60V160L0 120Z';
    expect(centreline(BAR + wedge, { strokeAll: true }).weight).toBeGreaterThan(30);
    expect(centreline(BAR + wedge)).toMatchObject({ weight: 20, poorParts: 1, check: { verdict: 'exact' } });
  });

  it('is a solid part if it is a badge with cut-outs', () => {
    const { weight, solids, notes } = centreline(BAR + BADGE);
    expect([weight, solids.map((solid) => parsePathData(solid).length)]).toEqual([20, [3]]);
    expect(notes).toEqual(['1 solid part stays filled.']);
    expect(() => centreline(BADGE)).toThrow('solid with cut-outs');
    expect(centreline(BADGE, { strokeAll: true }).check.verdict).toBe('poor');
  });

  it('is no badge if it is a bold O, which keeps its skeleton', () => {
    const { d, check } = centreline(
      'M0 100A80 100 0 1 1 160 100A80 100 0 1 1 0 100ZM50 100A30 80 0 1 0 110 100A30 80 0 1 0 50 100Z',
    );
    expect([parsePathData(d).map(({ closed }) => closed), check.verdict]).toEqual([[true], 'poor']);
  });

  it('is not hidden by a large solid', () => {
    const { check } = centreline('M0 0L600 -10V20L0 6ZM0 60h500v500h-500Z');
    expect(check.difference).toBeLessThan(0.03);
    expect(check.verdict).toBe('poor');
  });
});

describe('the worst place makes a match poor', () => {
  it.each([
    ['a stub is lost', 'M0 0H290V-9H310V0H900V23L0 17Z'],
    ['a small loop is filled', 'M0 0H900V20H0ZM297 7V13H303V7Z'],
    ['two parts are fused', 'M0 0H900V20H0ZM0 21.5H120V38.5H0Z'],
  ])('if %s, though little area differs', (_, d) => {
    const { verdict, difference, maxDistance } = centreline(d, { strokeAll: true }).check;
    expect([verdict, difference < 0.12, maxDistance < 10]).toEqual(['poor', true, true]);
  });
});

describe('a scanned line', () => {
  const scan = staired('M220 120A100 100 0 1 0 120 220V214.6A94.6 94.6 0 1 1 214.6 120Z');

  it('does not follow the noise of its edges', () => {
    const { report, check } = centreline(scan);
    expect(report.segments).toBeLessThanOrEqual(5);
    expect(check.verdict).not.toBe('poor');
    expect(centreline(scan, { source: 'exact' }).report.segments).toBeGreaterThan(8);
  });

  it('has its options checked', () => {
    expect(() => centreline(BAR, { source: 'scan' as never })).toThrow('source');
    expect(() => centreline(BAR, { strokeAll: 1 as never })).toThrow('strokeAll must be true or false');
  });
});
