// What a comparison of methods shows, for the panel's table, the labels on the canvas and the command line.
import { formatCount } from '../base/limits.js';
import type { Report } from './report.js';

/** One method's result on the drawing that is compared. */
export interface Figures {
  readonly report: Report;
  readonly milliseconds: number;
}

export type ColumnId =
  | 'points'
  | 'controlPoints'
  | 'maxError'
  | 'rmsError'
  | 'inflections'
  | 'continuity'
  | 'bendingEnergy'
  | 'time';

export interface Column {
  readonly id: ColumnId;
  /** Short enough for a table's head. */
  readonly label: string;
  readonly description: string;
  /** Orders results: lower is better. */
  readonly rank: (figures: Figures) => number;
  /** The figure with its unit. */
  readonly format: (figures: Figures) => string;
}

/** "1 point", "1,200 points". */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Figures under this are rounding noise in Figma's float32 coordinates. */
const NOISE = 0.00005;

/** Two significant digits, or the whole number from 10 up: as much as anyone compares by eye. */
export function formatFigure(value: number): string {
  if (value < NOISE) return '0';
  return value >= 10 ? formatCount(Math.round(value)) : String(Number(value.toPrecision(2)));
}

export function formatPixels(distance: number): string {
  return `${formatFigure(distance)} px`;
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 1) return '<1 ms';
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${formatFigure(milliseconds / 1000)} s`;
}

type NumericField = Exclude<ColumnId, 'continuity' | 'time'>;

function reportColumn(
  id: NumericField,
  label: string,
  description: string,
  format: (value: number) => string,
): Column {
  return {
    id,
    label,
    description,
    rank: ({ report }) => report[id],
    format: ({ report }) => format(report[id]),
  };
}

const POINTS = reportColumn('points', 'Points', 'Anchor points in the result', formatCount);
const LARGEST_ERROR = reportColumn(
  'maxError',
  'Largest error',
  'The farthest the result strays from the original',
  formatPixels,
);

export const COLUMNS: readonly Column[] = [
  POINTS,
  reportColumn(
    'controlPoints',
    'Control points',
    'The points that shape the curve, handles included',
    formatCount,
  ),
  LARGEST_ERROR,
  reportColumn('rmsError', 'Typical error', 'The root mean square distance from the original', formatPixels),
  reportColumn('inflections', 'S-bends', 'Places where the curve changes the way it bends', formatCount),
  {
    id: 'continuity',
    label: 'Curvature',
    description: 'Even: the bend changes gradually through smooth points (C2). Stepped: it may jump (G1)',
    rank: ({ report }) => (report.continuity === 'C2' ? 0 : 1),
    format: ({ report }) => (report.continuity === 'C2' ? 'Even' : 'Stepped'),
  },
  reportColumn(
    'bendingEnergy',
    'Bending',
    'How hard the curve bends in all: the lower, the calmer',
    formatFigure,
  ),
  {
    id: 'time',
    label: 'Time',
    description: 'How long the fit took',
    rank: ({ milliseconds }) => milliseconds,
    format: ({ milliseconds }) => formatDuration(milliseconds),
  },
];

/**
 * For each row, whether it is the best in the column. Rows that read the same tie, and a column in which all
 * tie has no best. A method that failed or has not finished is `undefined`.
 */
export function bestInColumn(column: Column, rows: readonly (Figures | undefined)[]): boolean[] {
  const finished = rows.filter((row): row is Figures => row !== undefined);
  if (finished.length === 0) return rows.map(() => false);
  const best = column.format(finished.reduce((a, b) => (column.rank(b) < column.rank(a) ? b : a)));
  const allTie = finished.every((row) => column.format(row) === best);
  return rows.map((row) => !allTie && row !== undefined && column.format(row) === best);
}

/** One line a column, such as "Largest error: 0.8 px". */
export function describeFigures(figures: Figures): string[] {
  return COLUMNS.map((column) => `${column.label}: ${column.format(figures)}`);
}

/**
 * The three columns that a choice rests on. An S-bend counts as a wiggle when another of `results` stays within
 * the tolerance without it.
 */
export function leadingColumns(results: readonly Figures[]): Column[] {
  const needed = Math.min(...results.map(({ report }) => report.inflections));
  return [
    POINTS,
    { ...LARGEST_ERROR, label: 'Closeness', format: (figures) => `within ${LARGEST_ERROR.format(figures)}` },
    reportColumn(
      'inflections',
      'Smoothness',
      'A wiggle is an S-bend that another method does without',
      (count) => (count > needed ? countOf(count - needed, 'wiggle') : 'Smooth'),
    ),
  ];
}
