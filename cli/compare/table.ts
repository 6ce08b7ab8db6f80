import { bestInColumn, COLUMNS, formatFigure, formatPixels } from '../../shared/simplify/comparison.js';
import { formatCount } from '../../shared/base/limits.js';
import { printable } from '../terminal.js';
import type { Comparison } from './trials.js';

export interface Cell {
  readonly text: string;
  readonly best: boolean;
}

export const BEST_MARK = '*';
export const LEGEND = `${BEST_MARK} best in its column`;

/** A row for each trial, with a cell for each of `COLUMNS`. */
export function cellsOf({ trials }: Comparison): Cell[][] {
  const figures = trials.map((trial) => trial.figures);
  const best = COLUMNS.map((column) => bestInColumn(column, figures));
  return figures.map((row, r) =>
    COLUMNS.map((column, c) => ({ text: row ? column.format(row) : 'failed', best: best[c][r] })),
  );
}

export function headingOf(name: string, { pointsBefore, tolerances }: Comparison): string {
  const sorted = [...tolerances.values()].sort((a, b) => a - b);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const from = formatFigure(least) === formatFigure(most) ? '' : `${formatFigure(least)} to `;
  return `${printable(name)}: ${formatCount(pointsBefore)} points, tolerance ${from}${formatPixels(most)}`;
}

export function tableText(name: string, comparison: Comparison): string {
  const rows = [
    ['Method', ...COLUMNS.map(({ label }) => `${label} `)],
    ...cellsOf(comparison).map((cells, r) => [
      comparison.trials[r].method,
      ...cells.map(({ text, best }) => text + (best ? BEST_MARK : ' ')),
    ]),
  ];
  const widths = rows[0].map((_, c) => Math.max(...rows.map((row) => row[c].length)));
  const lines = rows.map((row) =>
    row
      .map((text, c) => (c === 0 ? text.padEnd(widths[c]) : text.padStart(widths[c])))
      .join(' ')
      .trimEnd(),
  );
  return [headingOf(name, comparison), '', ...lines, '', LEGEND, ''].join('\n');
}
