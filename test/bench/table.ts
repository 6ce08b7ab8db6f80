import { formatFigure } from '../../shared/simplify/comparison.js';

export const ratio = (value: number): string => `${value.toFixed(value < 10 ? 2 : 1)}×`;
export const milliseconds = (value: number): string => `${formatFigure(value)} ms`;
export const megabytes = (value: number): string => `${formatFigure(value)} MB`;

/** Prints a Markdown table that also lines up in a terminal. */
export function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const widths = head.map((_, c) => Math.max(3, ...[head, ...rows].map((row) => row[c].length)));
  const rule = widths.map((width, c) => (c === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`));
  const line = (row: readonly string[]): string =>
    `| ${row.map((text, c) => (c === 0 ? text.padEnd(widths[c]) : text.padStart(widths[c]))).join(' | ')} |`;
  console.log(['', `### ${title}`, '', ...[head, rule, ...rows].map(line)].join('\n'));
}
