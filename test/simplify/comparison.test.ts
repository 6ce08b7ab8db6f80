import { expect, test } from 'vitest';
import {
  bestInColumn,
  COLUMNS,
  describeFigures,
  type Figures,
  formatDuration,
  formatPixels,
  leadingColumns,
} from '../../shared/simplify/comparison.js';
import type { Report } from '../../shared/simplify/report.js';

const figures = (changes: Partial<Report>, milliseconds = 12): Figures => ({
  milliseconds,
  report: {
    method: 'fewest',
    tolerance: 1,
    segmentsBefore: 4000,
    segments: 1233,
    pointsBefore: 4001,
    points: 1234,
    controlPoints: 3700,
    maxError: 0.8149,
    rmsError: 0.0304,
    inflections: 3,
    corners: 0,
    continuity: 'G1',
    bendingEnergy: 12.6,
    fallbacks: 0,
    ...changes,
  },
});
const column = (id: string) => COLUMNS.find((candidate) => candidate.id === id)!;

test('figures are described with their units', () => {
  expect(describeFigures(figures({}))).toEqual([
    'Points: 1,234',
    'Control points: 3,700',
    'Largest error: 0.81 px',
    'Typical error: 0.03 px',
    'S-bends: 3',
    'Curvature: Stepped',
    'Bending: 13',
    'Time: 12 ms',
  ]);
});

test('very small and very large values stay readable', () => {
  expect([0, 1e-9, 0.00123, 9.99, 1234.5].map(formatPixels)).toEqual([
    '0 px',
    '0 px',
    '0.0012 px',
    '10 px',
    '1,235 px',
  ]);
  expect([0.2, 999.4, 999.6, 61_000].map(formatDuration)).toEqual(['<1 ms', '999 ms', '1 s', '61 s']);
  expect(column('bendingEnergy').format(figures({ bendingEnergy: 3e-17 }))).toBe('0');
});

test('the best is the lowest, rows that read the same tie, and a missing row is never best', () => {
  const rows = [
    figures({ maxError: 0.9 }),
    undefined,
    figures({ maxError: 0.501 }),
    figures({ maxError: 0.499 }),
  ];
  expect(bestInColumn(column('maxError'), rows)).toEqual([false, false, true, true]);
});

test('C2 beats G1, and a column of equals has no best', () => {
  const rows = [figures({}), figures({ continuity: 'C2' })];
  expect(bestInColumn(column('continuity'), rows)).toEqual([false, true]);
  expect(bestInColumn(column('points'), rows)).toEqual([false, false]);
  expect(bestInColumn(column('points'), [undefined])).toEqual([false]);
});

test('the leading columns count only the S-bends that another method does without', () => {
  const rows = [figures({}), figures({ points: 9, maxError: 2, inflections: 5 })];
  expect(rows.map((row) => leadingColumns(rows).map(({ format }) => format(row)))).toEqual([
    ['1,234', 'within 0.81 px', 'Smooth'],
    ['9', 'within 2 px', '2 wiggles'],
  ]);
});
