import { type Cubic, type Point, radians, turnBetween } from '../../geometry/cubic.js';

/** The anchor may leave its place. */
export const MOVES = 1;
/** Its tangent may turn. */
export const TURNS = 2;
/** It is an end or a corner: it stands for its own sample, and each side has its own tangent. */
export const SHARP = 4;
export const SMOOTH = MOVES | TURNS;
/** The smooth anchor at both ends of a loop. It is held, as its two copies must stay alike. */
export const SEAM = 0;

/** A point of the fit with its handles. A smooth anchor has one direction for both, so G1 holds by construction. */
export class Anchor {
  inX: number;
  inY: number;
  outX: number;
  outY: number;
  /** Handle lengths. */
  before = 0.5;
  after = 0.5;

  constructor(
    public x: number,
    public y: number,
    directionX: number,
    directionY: number,
    /** The last sample of the segment that ends here. */
    public sample: number,
    public freedom: number,
  ) {
    this.inX = this.outX = directionX;
    this.inY = this.outY = directionY;
  }

  copy(): Anchor {
    const copy = new Anchor(this.x, this.y, this.inX, this.inY, this.sample, this.freedom);
    copy.outX = this.outX;
    copy.outY = this.outY;
    copy.before = this.before;
    copy.after = this.after;
    return copy;
  }

  point([x, y]: Point): void {
    this.inX = this.outX = x;
    this.inY = this.outY = y;
  }
}

export function cubicBetween(a: Anchor, b: Anchor): Cubic {
  return [
    a.x,
    a.y,
    a.x + a.after * a.outX,
    a.y + a.after * a.outY,
    b.x - b.before * b.inX,
    b.y - b.before * b.inY,
    b.x,
    b.y,
  ];
}

export function cubicsThrough(anchors: readonly Anchor[]): Cubic[] {
  return anchors.slice(1).map((anchor, k) => cubicBetween(anchors[k], anchor));
}

/** Whether each of the anchor's handles may turn by itself: at a corner, or at an end with no tangent to keep. */
export function turnsAlone({ freedom }: Anchor): boolean {
  return (freedom & SHARP) !== 0 && (freedom & TURNS) !== 0;
}

/** A corner of the fit's own choosing that turns by less than this looks like a mistake. */
const SLIGHT_CORNER = radians(35);

/** A kink that was drawn is slight only once the fit has all but smoothed it. */
export function isSlightCorner({ freedom, inX, inY, outX, outY }: Anchor): boolean {
  const least = freedom & MOVES ? SLIGHT_CORNER : SLIGHT_CORNER / 4;
  return (freedom & SHARP) !== 0 && Math.abs(turnBetween([inX, inY], [outX, outY])) <= least;
}
