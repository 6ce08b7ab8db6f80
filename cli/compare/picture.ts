// The comparison as an SVG picture: each method's curves and anchors over the original, then the table.
import { COLUMNS } from '../../shared/simplify/comparison.js';
import { pointAt } from '../../shared/geometry/cubic.js';
import { formatCount } from '../../shared/base/limits.js';
import type { Subpath } from '../../shared/network/path-data.js';
import type { Transform } from '../../shared/geometry/transform.js';
import { compactPathData } from '../svg/compact.js';
import type { SvgShape } from '../svg/document.js';
import { isInvertible, matrix, transformSubpaths } from '../svg/matrix.js';
import { BEST_MARK, cellsOf, headingOf, LEGEND } from './table.js';
import type { Comparison, Trial } from './trials.js';

const MARGIN = 24;
const GAP = 16;
const TILE = { width: 320, padding: 16, shortest: 120, tallest: 360 };
const TILES_ACROSS = 3;
const CAPTION_HEIGHT = 28;
const ROW_HEIGHT = 26;
const NAME_WIDTH = 180;
const WIDTH = 2 * MARGIN + TILES_ACROSS * (TILE.width + GAP) - GAP;
const DECIMALS = 2;

/** A shape that is used more often than this is drawn only so often, which keeps the picture's size in bounds. */
const MOST_SHOWINGS = 16;

const INK = { text: '#1e1e1e', quiet: '#6b6b6b', rule: '#e0e0e0', original: '#c8c8c8', anchor: '#0d70d9' };

function escaped(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function label(x: number, y: number, text: string, attributes = ''): string {
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escaped(text)}</text>`;
}

function inDocument(shapes: Iterable<readonly [SvgShape, readonly Subpath[]]>): Subpath[] {
  return [...shapes].flatMap(([{ painted, transforms }, subpaths]) =>
    (painted.length > 0 ? painted : transforms)
      .slice(0, MOST_SHOWINGS)
      .filter(isInvertible)
      .flatMap((transform) => transformSubpaths(transform, subpaths)),
  );
}

/** The tile's height, and the map that centres the drawing in it. */
function framing(drawing: readonly Subpath[]): { height: number; toTile: Transform } {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const segment of drawing.flatMap(({ segments }) => segments)) {
    for (const t of [0, 0.25, 0.5, 0.75, 1]) {
      const [x, y] = pointAt(segment, t);
      [left, top, right, bottom] = [
        Math.min(left, x),
        Math.min(top, y),
        Math.max(right, x),
        Math.max(bottom, y),
      ];
    }
  }
  const room = (side: number, extent: number): number => (side - 2 * TILE.padding) / extent;
  const largest = Math.min(room(TILE.width, right - left), room(TILE.tallest, bottom - top));
  const scale = Number.isFinite(largest) ? largest : 1;
  const height = Math.max(TILE.shortest, Math.ceil(scale * (bottom - top)) + 2 * TILE.padding);
  const [x, y] = [(TILE.width - scale * (left + right)) / 2, (height - scale * (top + bottom)) / 2];
  return { height, toTile: matrix(scale, 0, 0, scale, x, y) };
}

/** A zero-length closed subpath for each anchor, which a round cap draws as a dot. */
function anchorsOf(subpaths: readonly Subpath[]): Subpath[] {
  return subpaths.flatMap(({ start, segments, closed }) =>
    [...(closed ? [] : [start]), ...segments.map((c) => [c[6], c[7]] as const)].map((point) => ({
      start: point,
      segments: [],
      closed: true,
    })),
  );
}

function tile({ label: name, figures, results }: Trial, height: number, toTile: Transform): string[] {
  const curves = transformSubpaths(toTile, inDocument(results ?? []));
  const stroke = (subpaths: readonly Subpath[], colour: string, width: number): string =>
    `<path d="${compactPathData(subpaths, DECIMALS)}" fill="none" stroke="${colour}" stroke-width="${width}"/>`;
  const count = figures ? `${formatCount(figures.report.points)} points` : 'failed';
  return [
    `<rect width="${TILE.width}" height="${height}" rx="6" fill="none" stroke="${INK.rule}"/>`,
    '<use xlink:href="#original"/>',
    stroke(curves, INK.text, 0.75),
    stroke(anchorsOf(curves), INK.anchor, 3),
    label(0, height + 18, name, 'font-weight="bold"'),
    label(TILE.width, height + 18, count, `text-anchor="end" fill="${INK.quiet}"`),
  ];
}

function table(comparison: Comparison, top: number): string[] {
  const step = (WIDTH - 2 * MARGIN - NAME_WIDTH) / COLUMNS.length;
  const right = (c: number): number => Math.round(MARGIN + NAME_WIDTH + (c + 1) * step) - 8;
  const head = COLUMNS.map((column, c) =>
    label(right(c), top, column.label, `text-anchor="end" fill="${INK.quiet}"`),
  );
  const rows = cellsOf(comparison).flatMap((cells, r) => {
    const y = top + (r + 1) * ROW_HEIGHT;
    return [
      `<path d="M${MARGIN} ${y - 17.5}H${WIDTH - MARGIN}" stroke="${INK.rule}"/>`,
      label(MARGIN, y, `${comparison.trials[r].label} (${comparison.trials[r].method})`),
      ...cells.map(({ text, best }, c) =>
        best
          ? label(right(c), y, text, 'text-anchor="end" font-weight="bold"') +
            label(right(c) + 1, y, BEST_MARK)
          : label(right(c), y, text, 'text-anchor="end"'),
      ),
    ];
  });
  const legendY = top + (comparison.trials.length + 1) * ROW_HEIGHT;
  const quiet = `fill="${INK.quiet}"`;
  return [label(MARGIN, top, 'Method', quiet), ...head, ...rows, label(MARGIN, legendY, LEGEND, quiet)];
}

export function pictureOf(name: string, comparison: Comparison): string {
  const { trials, tolerances } = comparison;
  const original = inDocument(Array.from(tolerances.keys(), (shape) => [shape, shape.subpaths] as const));
  const { height: tileHeight, toTile } = framing(original);
  const rowTop = (row: number): number => 2 * MARGIN + GAP + row * (tileHeight + CAPTION_HEIGHT + GAP);
  const tiles = trials.flatMap((trial, i) => [
    `<g transform="translate(${MARGIN + (i % TILES_ACROSS) * (TILE.width + GAP)} ${rowTop(Math.floor(i / TILES_ACROSS))})">`,
    ...tile(trial, tileHeight, toTile),
    '</g>',
  ]);
  const tableTop = rowTop(Math.ceil(trials.length / TILES_ACROSS)) + GAP;
  const height = tableTop + (trials.length + 1) * ROW_HEIGHT + MARGIN;
  const originalData = compactPathData(transformSubpaths(toTile, original), DECIMALS);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`,
    ` font-family="Inter, Helvetica, Arial, sans-serif" font-size="13" fill="${INK.text}" stroke-linecap="round" stroke-linejoin="round">`,
    `<defs><path id="original" d="${originalData}" fill="none" stroke="${INK.original}" stroke-width="2.5"/></defs>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    label(MARGIN, MARGIN + GAP, headingOf(name, comparison), 'font-size="16" font-weight="bold"'),
    ...tiles,
    ...table(comparison, tableTop),
    '</svg>',
    '',
  ].join('\n');
}
