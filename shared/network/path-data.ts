import svgpath from 'svgpath';
import { BattenError, quote } from '../errors.js';
import type { Chain } from '../geometry/chain.js';
import { type Cubic, isLine, line, norm, type Point } from '../geometry/cubic.js';
import { checkPointCount, isCoordinate, MAX_COORDINATE, MAX_POINTS_PER_LAYER } from '../limits.js';

/** A chain with its start, which is all that a lone move has. */
export interface Subpath extends Chain {
  readonly start: Point;
}

/** What svgpath's parser leaves on its result, which its typings omit. */
interface Parsed {
  readonly err: string;
  readonly segments: readonly (readonly [string, ...number[]])[];
}

/** Sums of relative coordinates miss the start by about this share of their size, which is no closing edge. */
const CLOSING_DRIFT = 1e-12;

/** No command needs more than seven numbers a point; text with more is refused before it is parsed. */
function checkLength(d: string): void {
  if (d.length <= 4 * MAX_POINTS_PER_LAYER) return;
  const number = /\d+\.?\d*|\.\d+/g;
  let numbers = 0;
  while (number.test(d)) numbers++;
  checkPointCount(Math.floor(numbers / 7));
}

function commandsOf(d: string): Parsed['segments'] {
  if (typeof d !== 'string') throw new BattenError(`Path data must be text, but got ${quote(d)}.`);
  checkLength(d);
  const path = svgpath(d);
  const parsed = path as unknown as Parsed;
  if (parsed.err) {
    const cause = parsed.err.replace(/^SvgPath: /, '').replace(/\(?at pos (\d+)\)?/, (_, at: string) => {
      const rest = d.slice(Number(at), Number(at) + 12);
      return `at character ${Number(at) + 1} (${rest ? quote(rest) : 'the end'})`;
    });
    throw new BattenError(`The path data is broken: ${cause}.`);
  }
  checkPointCount(parsed.segments.length);
  for (const command of parsed.segments) {
    for (let i = 1; i < command.length; i++) {
      if (isCoordinate(command[i])) continue;
      throw new BattenError(
        `The path data holds ${quote(command[i])}, and numbers must be within ±${MAX_COORDINATE}.`,
      );
    }
  }
  if (/[a-df-z]/.test(d)) path.abs();
  if (/[ST]/i.test(d)) path.unshort();
  if (/A/i.test(d)) path.unarc();
  return parsed.segments;
}

function segmentFrom(x: number, y: number, c: Parsed['segments'][number]): Cubic {
  switch (c[0]) {
    case 'L':
      return line(x, y, c[1], c[2]);
    case 'C':
      return [x, y, c[1], c[2], c[3], c[4], c[5], c[6]];
    case 'H':
      return line(x, y, c[1], y);
    case 'V':
      return line(x, y, x, c[1]);
    case 'Q':
      return [
        x,
        y,
        (x + 2 * c[1]) / 3,
        (y + 2 * c[2]) / 3,
        (c[3] + 2 * c[1]) / 3,
        (c[4] + 2 * c[2]) / 3,
        c[3],
        c[4],
      ];
    default:
      throw new BattenError(`The path data is broken: ${quote(c[0])} is not an SVG path command.`);
  }
}

function close(segments: Cubic[], [x, y]: Point): void {
  const last = segments[segments.length - 1];
  if (!last || (last[6] === x && last[7] === y)) return;
  const drift = CLOSING_DRIFT * (norm(x, y) + norm(last[0], last[1]));
  if (norm(last[6] - x, last[7] - y) > drift) segments.push(line(last[6], last[7], x, y));
  else if (isLine(last)) segments[segments.length - 1] = line(last[0], last[1], x, y);
  else segments[segments.length - 1] = [last[0], last[1], last[2], last[3], last[4], last[5], x, y];
}

/** Reads any SVG path data. Arcs and quadratics become cubics, and Z adds the closing line if one is needed. */
export function parsePathData(d: string): Subpath[] {
  const subpaths: { start: Point; segments: Cubic[]; closed: boolean }[] = [];
  for (const command of commandsOf(d)) {
    if (command[0] === 'M') {
      subpaths.push({ start: [command[1], command[2]], segments: [], closed: false });
      continue;
    }
    let current = subpaths[subpaths.length - 1];
    if (command[0] === 'Z' || command[0] === 'z') {
      close(current.segments, current.start);
      current.closed = true;
      continue;
    }
    if (current.closed) subpaths.push((current = { start: current.start, segments: [], closed: false }));
    const { segments, start } = current;
    const last = segments.length > 0 ? segments[segments.length - 1] : undefined;
    segments.push(segmentFrom(last ? last[6] : start[0], last ? last[7] : start[1], command));
  }
  return subpaths;
}

/** Rounding moves a point by less than this share of the tolerance. */
const ROUNDING_SHARE = 1e-4;
const FEWEST_DECIMALS = 4;

/** Curvature at an anchor changes by rounding over the handle squared, so short handles need more digits. */
function decimalsFor(segments: readonly Cubic[], tolerance: number): number {
  let shortest = 2 * tolerance;
  for (const c of segments) {
    if (isLine(c)) continue;
    shortest = Math.min(
      shortest,
      norm(c[2] - c[0], c[3] - c[1]) || shortest,
      norm(c[6] - c[4], c[7] - c[5]) || shortest,
    );
  }
  const step = ROUNDING_SHARE * Math.min(tolerance, (shortest * shortest) / (4 * tolerance));
  return Math.max(FEWEST_DECIMALS, Math.ceil(-Math.log10(step) - 1e-9));
}

function formatSubpath({ start, segments, closed }: Subpath, tolerance: number): string {
  const scale = 10 ** decimalsFor(segments, tolerance);
  const round = (value: number): number =>
    Math.abs(value * scale) < 1e15 ? Math.round(value * scale) / scale : value;
  const pair = (x: number, y: number): string => `${round(x)} ${round(y)}`;
  let text = `M${pair(start[0], start[1])}`;
  segments.forEach((c, i) => {
    const drawnByZ = closed && i > 0 && i === segments.length - 1;
    if (!isLine(c)) text += `C${pair(c[2], c[3])} ${pair(c[4], c[5])} ${pair(c[6], c[7])}`;
    else if (!drawnByZ) text += `L${pair(c[6], c[7])}`;
  });
  return closed ? `${text}Z` : text;
}

/** Absolute M, L, C and Z, with digits enough to spoil neither the tolerance nor curvature continuity. */
export function formatPathData(subpaths: readonly Subpath[], tolerance: number): string {
  return subpaths.map((subpath) => formatSubpath(subpath, tolerance)).join('');
}

/** A chain of one segment or more as a subpath. */
export function toSubpath({ segments, closed }: Chain): Subpath {
  return { start: [segments[0][0], segments[0][1]], segments, closed };
}
