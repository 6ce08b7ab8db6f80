import { BattenError, quote } from '../base/errors.js';
import { checkPointCount, MAX_POINTS_PER_LAYER } from '../base/limits.js';
import type { Chain } from '../geometry/chain.js';
import { type Cubic, line, moveEnd, norm, type Point, radians } from '../geometry/cubic.js';
import { endpointArcCubics } from '../geometry/ellipse.js';
import { PathScanner } from './path-scanner.js';

/** A chain with its start, which is all that a lone move has. */
export interface Subpath extends Chain {
  readonly start: Point;
}

export interface ReadPath {
  readonly subpaths: Subpath[];
  /** How far the cubics that stand for arcs are from them. */
  readonly arcError: number;
  /** Commands as written, each implicit repeat counted. */
  readonly commands: number;
}

/** Sums of relative coordinates miss the start by about this share of their size, which is no closing edge. */
const CLOSING_DRIFT = 1e-12;

/** Follows the pen through the commands. */
class PathReader implements ReadPath {
  readonly subpaths: Subpath[] = [];
  arcError = 0;
  commands = 0;
  private current = { start: [0, 0] as Point, segments: [] as Cubic[], closed: false };
  private points = 0;
  private x = 0;
  private y = 0;
  private relative = false;
  /** The last curve's last control point, and which of S and T may mirror it. */
  private control: Point = [0, 0];
  private mirroredBy = '';

  constructor(
    private readonly scanner: PathScanner,
    private readonly arcPrecision: number,
  ) {
    for (let first = true; !scanner.done; first = false) {
      const letter = first
        ? scanner.letter('Mm', 'M or m')
        : scanner.letter('LCMZHVSQTAlcmzhvsqta', 'a command');
      this.relative = letter > 'Z';
      let command = this.relative ? letter.toUpperCase() : letter;
      do {
        this.draw(command);
        this.commands++;
        if (command === 'M') command = 'L';
      } while (command !== 'Z' && scanner.atNumber);
    }
  }

  private readX(): number {
    return this.scanner.number() + (this.relative ? this.x : 0);
  }

  private readY(): number {
    return this.scanner.number() + (this.relative ? this.y : 0);
  }

  private readPoint(): Point {
    return [this.readX(), this.readY()];
  }

  private draw(command: string): void {
    const { x, y, control } = this;
    const mirrors = this.mirroredBy === command;
    this.mirroredBy = '';
    if (command === 'L') return this.add(line(x, y, this.readX(), this.readY()));
    if (command === 'H') return this.add(line(x, y, this.readX(), y));
    if (command === 'V') return this.add(line(x, y, x, this.readY()));
    if (command === 'M') return this.begin(this.readPoint());
    if (command === 'Z') return this.close();
    if (command === 'A') return this.arc();
    const implied: Point = mirrors ? [2 * x - control[0], 2 * y - control[1]] : [x, y];
    const first = command === 'C' || command === 'Q' ? this.readPoint() : implied;
    const cubic = command === 'C' || command === 'S';
    const second = (this.control = cubic ? this.readPoint() : first);
    const end = this.readPoint();
    const lift = ([ax, ay]: Point, [hx, hy]: Point): Point =>
      cubic ? [hx, hy] : [ax + (2 * (hx - ax)) / 3, ay + (2 * (hy - ay)) / 3];
    const [leaving, arriving] = [lift([x, y], first), lift(end, second)];
    this.add([x, y, leaving[0], leaving[1], arriving[0], arriving[1], end[0], end[1]]);
    this.mirroredBy = cubic ? 'S' : 'T';
  }

  private count(): void {
    if (++this.points > MAX_POINTS_PER_LAYER) checkPointCount(this.points);
  }

  private begin(start: Point): void {
    this.count();
    this.subpaths.push((this.current = { start, segments: [], closed: false }));
    [this.x, this.y] = start;
  }

  private add(segment: Cubic): void {
    if (this.current.closed) this.begin(this.current.start);
    this.count();
    this.current.segments.push(segment);
    this.x = segment[6];
    this.y = segment[7];
  }

  private arc(): void {
    const { scanner } = this;
    const radii: Point = [scanner.number(), scanner.number()];
    const [tilt, large, positive] = [radians(scanner.number()), scanner.flag(), scanner.flag()];
    const arc = { start: [this.x, this.y] as const, radii, tilt, large, positive, end: this.readPoint() };
    const { cubics, error } = endpointArcCubics(arc, this.arcPrecision);
    for (const cubic of cubics) this.add(cubic);
    this.arcError = Math.max(this.arcError, error);
  }

  private close(): void {
    const { segments, start } = this.current;
    const last = segments[segments.length - 1];
    const gap = norm(this.x - start[0], this.y - start[1]);
    if (gap > 0) {
      if (gap > CLOSING_DRIFT * (norm(...start) + norm(last[0], last[1])))
        this.add(line(this.x, this.y, ...start));
      else segments[segments.length - 1] = moveEnd(last, ...start);
    }
    this.current.closed = true;
    [this.x, this.y] = start;
  }
}

/**
 * Reads any SVG path data. Quadratics become cubics exactly, and Z adds the closing line if one is needed. Arcs
 * become a cubic to each quarter turn, or more where `arcPrecision` asks for it.
 */
export function readPathData(d: string, arcPrecision = Infinity): ReadPath {
  if (typeof d !== 'string') throw new BattenError(`Path data must be text, but got ${quote(d)}.`);
  return new PathReader(new PathScanner(d), arcPrecision);
}
