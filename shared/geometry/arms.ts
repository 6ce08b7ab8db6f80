import { norm } from './cubic.js';
import type { Polyline } from './polyline.js';

/** An arm along which the path is this many times longer than the reach may have gone out and come back. */
const DETOUR = 1.6;
const PROBES = 5;

/**
 * The two chords from a point of a polyline to where the path first gets `reach` away, behind and ahead. They
 * show its direction at that scale: distance is straight, not along the path, which jitter would inflate.
 * Points must be visited in rising order; all of them together then take linear time.
 */
export class Arms {
  /** From the place behind to the point. Shorter than the reach near an open end. */
  inX = 0.5;
  inY = 0.5;
  /** From the point to the place ahead. */
  outX = 0.5;
  outY = 0.5;
  /** The points just past each arm's end. On a closed polyline they may lie outside its range, and wrap. */
  behind = 0;
  ahead = 0;
  private point = -1;

  constructor(
    private readonly path: Polyline,
    private readonly reach: number,
  ) {}

  /** Index of a point that may lie up to one lap outside a closed polyline. */
  wrap(i: number): number {
    const edges = this.path.count - 1;
    return i < 0 ? i + edges : i > edges ? i - edges : i;
  }

  moveTo(i: number): void {
    const { count, closed, x, y } = this.path;
    const squaredReach = this.reach * this.reach;
    // A third of a loop each way, so that the arms of a small loop do not meet.
    const most = Math.max(1, Math.floor((count - 1) / 3));
    const lowest = closed ? i - most : 0;
    const highest = closed ? i + most : count - 1;

    let ahead = Math.min(highest, Math.max(this.ahead, i + 1));
    while (ahead < highest && this.squaredGap(i, ahead) < squaredReach) ahead++;
    while (ahead > i + 1 && this.squaredGap(i, ahead - 1) >= squaredReach) ahead--;
    let behind = Math.max(lowest, this.point >= 0 ? this.behind : i - 1);
    for (let later = behind; later >= behind; later = this.strayBetween(behind, i)) {
      behind = later;
      while (behind < i - 1 && this.squaredGap(i, behind + 1) >= squaredReach) behind++;
    }
    if (this.point < 0 || this.squaredGap(i, behind) < squaredReach / 2) {
      while (behind > lowest && this.squaredGap(i, behind) < squaredReach) behind--;
    }
    this.point = i;
    this.ahead = ahead;
    this.behind = behind;

    const far = this.wrap(ahead);
    const near = this.wrap(Math.max(i, ahead - 1));
    const forward = this.crossing(i, near, far);
    this.outX = x[near] + forward * (x[far] - x[near]) - x[i];
    this.outY = y[near] + forward * (y[far] - y[near]) - y[i];
    const farBehind = this.wrap(behind);
    const nearBehind = this.wrap(Math.min(i, behind + 1));
    const backward = this.crossing(i, nearBehind, farBehind);
    this.inX = x[i] - x[nearBehind] - backward * (x[farBehind] - x[nearBehind]);
    this.inY = y[i] - y[nearBehind] - backward * (y[farBehind] - y[nearBehind]);
  }

  /** The unsigned angle between the arms, in radians. */
  turn(): number {
    const cross = this.inX * this.outY - this.inY * this.outX;
    return Math.atan2(Math.abs(cross), this.inX * this.outX + this.inY * this.outY);
  }

  shorterArm(): number {
    return Math.min(norm(this.inX, this.inY), norm(this.outX, this.outY));
  }

  /** Length along the path between the arms' ends, per unit of their reach: above 1 where it jitters. */
  stretch(): number {
    const reached =
      Math.sqrt(this.squaredGap(this.point, this.ahead)) +
      Math.sqrt(this.squaredGap(this.point, this.behind));
    return (this.lengthTo(this.ahead) - this.lengthTo(this.behind)) / reached;
  }

  private lengthTo(i: number): number {
    const { arc, count } = this.path;
    return arc[this.wrap(i)] + (i < 0 ? -1 : i >= count ? 1 : 0) * arc[count - 1];
  }

  /**
   * On the way back from a hairpin, the old arm's end is again just out of reach, but so is the tip between. This
   * probes for such a point, and gives one before `behind` if it finds none.
   */
  private strayBetween(behind: number, i: number): number {
    if (this.lengthTo(i) - this.lengthTo(behind + 1) > DETOUR * this.reach) {
      for (let probe = PROBES; probe > 0; probe--) {
        const at = behind + Math.ceil(((i - behind - 1) * probe) / (PROBES + 1));
        if (at > behind && this.squaredGap(i, at) >= this.reach * this.reach) return at;
      }
    }
    return behind - 1;
  }

  private squaredGap(i: number, other: number): number {
    const { x, y } = this.path;
    const j = this.wrap(other);
    return (x[j] - x[i]) * (x[j] - x[i]) + (y[j] - y[i]) * (y[j] - y[i]);
  }

  /** About how far along the edge from `near` to `far` the path gets out of reach of point `i`. */
  private crossing(i: number, near: number, far: number): number {
    const outer = Math.sqrt(this.squaredGap(i, far));
    if (outer <= this.reach) return 1;
    const inner = Math.sqrt(this.squaredGap(i, near));
    return inner < this.reach ? (this.reach - inner) / (outer - inner) : 0;
  }
}
