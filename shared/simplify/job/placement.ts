import { BattenError, quote } from '../../base/errors.js';
import { isCoordinate } from '../../base/limits.js';
import { type Cubic, norm, type Point, unit } from '../../geometry/cubic.js';
import { compose, invert, stretchOf, type Transform, transformPoint } from '../../geometry/transform.js';

/** A rotation stored in float32 stretches one direction about 1e-7 more than another, which is not skew. */
const LEAST_SKEW = 1e-5;

/** A map that flattens more than this cannot be undone to the precision of a fit. */
const MOST_SKEW = 1e7;

const IDENTITY: Transform = [
  [1, 0, 0],
  [0, 1, 0],
];

const sameTransform = (a: Transform, b: Transform): boolean =>
  a.every((row, i) => row.every((value, j) => value === b[i][j]));

/** A map from one space to another. One that changes nothing hands back the very objects that it is given. */
export class Placement {
  static readonly NONE = new Placement(IDENTITY);

  readonly isIdentity: boolean;
  /** The most that it lengthens any distance. */
  readonly scale: number;
  /** How many times more it stretches one direction than another. */
  readonly skew: number;

  constructor(readonly transform: Transform) {
    const [[a, c], [b, d]] = transform;
    this.isIdentity = sameTransform(transform, IDENTITY);
    this.scale = stretchOf(transform);
    this.skew = (this.scale * this.scale) / Math.abs(a * d - b * c);
  }

  /** It keeps angles, so a fit can be made on either side of it. */
  get keepsShape(): boolean {
    return this.skew <= 1 + LEAST_SKEW;
  }

  /** How far it moves the origin. */
  get shift(): number {
    return norm(this.transform[0][2], this.transform[1][2]);
  }

  /** The map from this one's space to that of another which leads to the same place. */
  into(other: Placement): Placement {
    if (sameTransform(this.transform, other.transform)) return Placement.NONE;
    return other.isIdentity ? this : new Placement(compose(invert(other.transform), this.transform));
  }

  point(point: Point): Point {
    return this.isIdentity ? point : transformPoint(this.transform, point[0], point[1]);
  }

  direction(direction: Point): Point {
    const [[a, c], [b, d]] = this.transform;
    const [x, y] = direction;
    return this.isIdentity ? direction : unit(a * x + c * y, b * x + d * y);
  }

  segments(segments: readonly Cubic[]): readonly Cubic[] {
    if (this.isIdentity) return segments;
    const [[a, c, e], [b, d, f]] = this.transform;
    return segments.map((s) => {
      const x = (i: number): number => a * s[i] + c * s[i + 1] + e;
      const y = (i: number): number => b * s[i] + d * s[i + 1] + f;
      return [x(0), y(0), x(2), y(2), x(4), y(4), x(6), y(6)];
    });
  }
}

/** Refuses, by name, what is not an affine map that can be undone. */
export function checkPlacement(transform: Transform | undefined): Placement {
  if (transform === undefined) return Placement.NONE;
  const isRow = (row: unknown): boolean => Array.isArray(row) && row.length === 3 && row.every(isCoordinate);
  if (!Array.isArray(transform) || transform.length !== 2 || !transform.every(isRow)) {
    throw new BattenError(`The transform must be two rows of three numbers, but got ${quote(transform)}.`);
  }
  const placement = new Placement(transform as Transform);
  if (placement.skew <= MOST_SKEW) return placement;
  throw new BattenError('The transform flattens the path to a line or a point.');
}
