// Subpaths as short text. Coordinates are rounded to whole steps first, so relative commands cannot drift.
import { clamp } from '../../shared/base/numbers.js';
import { type Cubic, isLine, norm } from '../../shared/geometry/cubic.js';
import type { Subpath } from '../../shared/network/path-data.js';

/** A handle or line of this many steps is turned by rounding under a degree as a rule, so joints stay smooth. */
const STEPS_IN_SHORTEST_ARM = 40;

/** Digits spent on short arms at most. An arm that needs more is too short to be seen. */
const MOST_EXTRA_DECIMALS = 1;

/** Coordinates that were equal before a transform and its inverse must round alike, also at a half step. */
const TIE_BREAK = 1e-4;

/** The farthest that rounding to `decimals` moves a point, and so any point of a curve. */
export function roundingError(decimals: number): number {
  return Math.SQRT2 * (0.5 + TIE_BREAK) * 10 ** -decimals;
}

/** The fewest decimals whose rounding stays within `slack`. */
export function decimalsFor(slack: number): number {
  return Math.max(0, Math.ceil(Math.log10(roundingError(0) / slack)));
}

function shortestArm(segments: readonly Cubic[]): number {
  let shortest = Infinity;
  for (const c of segments) {
    const arms = isLine(c)
      ? [norm(c[6] - c[0], c[7] - c[1])]
      : [norm(c[2] - c[0], c[3] - c[1]), norm(c[6] - c[4], c[7] - c[5])];
    for (const arm of arms) if (arm > 0) shortest = Math.min(shortest, arm);
  }
  return shortest;
}

/** `decimals`, or more where the subpath has short arms. */
export function decimalsForArms({ segments }: Subpath, decimals: number): number {
  const forArms = Math.ceil(Math.log10(STEPS_IN_SHORTEST_ARM / shortestArm(segments)));
  return clamp(forArms, decimals, decimals + MOST_EXTRA_DECIMALS);
}

/** Rounds a subpath's coordinates, and gives them in units of the finest step that any subpath may use. */
function rounderFor(subpath: Subpath, decimals: number, uniform: boolean): (value: number) => number {
  const finest = decimals + MOST_EXTRA_DECIMALS;
  const own = uniform ? decimals : decimalsForArms(subpath, decimals);
  return (value) => Math.round(value * 10 ** own + TIE_BREAK) * 10 ** (finest - own);
}

function numberText(units: number, decimals: number): string {
  const places = decimals + MOST_EXTRA_DECIMALS;
  const digits = BigInt(Math.abs(units)).toString().padStart(places, '0');
  const fraction = digits.slice(-places).replace(/0+$/, '');
  return (units < 0 ? '-' : '') + (digits.slice(0, -places) + (fraction && `.${fraction}`) || '0');
}

/** Collects commands, leaving out each letter and space that a parser does not need. */
class PathText {
  text = '';
  private impliedLetter = '';
  private afterFraction = false;

  constructor(private readonly decimals: number) {}

  /** Adds the command in absolute or in relative form, whichever is shorter; with no `origin`, absolute. */
  add(letter: string, values: readonly number[], origin?: readonly number[]): void {
    const absolute = this.spell(letter, values);
    const offsets = origin && values.map((value, i) => value - origin[i % origin.length]);
    const relative = offsets && this.spell(letter.toLowerCase(), offsets);
    const chosen = relative && relative.text.length < absolute.text.length ? relative : absolute;
    this.text += chosen.text;
    this.afterFraction = chosen.afterFraction;
    // Numbers after a move would be read as a line.
    this.impliedLetter = letter === 'M' ? '' : chosen.letter;
  }

  close(): void {
    this.text += 'z';
    this.impliedLetter = '';
  }

  private spell(
    letter: string,
    values: readonly number[],
  ): { letter: string; text: string; afterFraction: boolean } {
    let text = letter === this.impliedLetter ? '' : letter;
    let afterFraction = this.afterFraction;
    for (const value of values) {
      const number = numberText(value, this.decimals);
      const standsApart = text === letter || number[0] === '-' || (number[0] === '.' && afterFraction);
      text += standsApart ? number : ` ${number}`;
      afterFraction = number.includes('.');
    }
    return { letter, text, afterFraction };
  }
}

/** The segments that need a command: closing draws the last one if it is a line. */
function writtenSegments({ segments, closed }: Subpath): readonly Cubic[] {
  return closed && segments.length > 1 && isLine(segments[segments.length - 1])
    ? segments.slice(0, -1)
    : segments;
}

/** With `uniform`, no subpath gets more than `decimals`, so that a border is rounded alike on both its sides. */
export function compactPathData(subpaths: readonly Subpath[], decimals: number, uniform = false): string {
  const path = new PathText(decimals);
  let pen = [0, 0];
  for (const subpath of subpaths) {
    const round = rounderFor(subpath, decimals, uniform);
    const start = subpath.start.map(round);
    const segments = writtenSegments(subpath);
    // Browsers add up relative commands in float32. If that missed the start, closing would add a speck of a
    // line, which spoils the join there; so a subpath that returns to its start has both ends absolute.
    const returns = subpath.closed && segments.at(-1)?.slice(6).map(round).join() === start.join();
    path.add('M', start, returns ? undefined : pen);
    pen = start;
    let mirrored = pen;
    for (const [i, segment] of segments.entries()) {
      const [, , x1, y1, x2, y2, x, y] = segment.map(round);
      const origin = returns && i === segments.length - 1 ? undefined : pen;
      if (!isLine(segment)) {
        if (x1 === mirrored[0] && y1 === mirrored[1]) path.add('S', [x2, y2, x, y], origin);
        else path.add('C', [x1, y1, x2, y2, x, y], origin);
      } else if (origin && y === pen[1]) path.add('H', [x], [pen[0]]);
      else if (origin && x === pen[0]) path.add('V', [y], [pen[1]]);
      else path.add('L', [x, y], origin);
      pen = [x, y];
      mirrored = [2 * x - x2, 2 * y - y2];
    }
    if (!subpath.closed) continue;
    path.close();
    pen = start;
  }
  return path.text;
}

/** The `points` of a subpath of lines. */
export function compactPoints(subpath: Subpath, decimals: number, uniform = false): string {
  const round = rounderFor(subpath, decimals, uniform);
  const points = [subpath.start, ...writtenSegments(subpath).map((segment) => segment.slice(6))];
  return points.map((point) => point.map((value) => numberText(round(value), decimals)).join()).join(' ');
}
