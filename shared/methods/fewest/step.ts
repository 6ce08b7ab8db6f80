import { clamp } from '../../base/numbers.js';
import { norm } from '../../geometry/cubic.js';
import { BandedMatrix } from '../../geometry/banded.js';
import { columns } from '../../geometry/polyline.js';
import { type Anchor, MOVES, SHARP, TURNS } from './anchor.js';
import { spanBetween } from './feet.js';
import type { Track } from './track.js';

/** The most segments solved together. Wider windows took more time, and saved no more. */
export const WIDEST_WINDOW = 6;

/** Handle lengths as shares of their segment. Shorter ones hide a corner in a smooth anchor; longer ones loop. */
const SHORTEST_HANDLE = 0.15;
const LONGEST_HANDLE = 1.2;

/** Curvature at an anchor goes as the segment over the handle squared, so on long segments this times the root will do. */
const SHORTEST_BY_ROOT = 1.4;

const shortestHandle = (span: number, scale: number): number =>
  Math.min(SHORTEST_HANDLE * span, SHORTEST_BY_ROOT * Math.sqrt(span * scale));

/** Pull of each handle toward a third of its segment, against the samples' total weight, per share squared. */
const HANDLE_PULL = 0.5;

/** Keeps the equations solvable where a segment has too few samples to determine it. */
const DAMPING = 5e-5;

/**
 * Sliding along a curve leaves it by the slide squared over twice its radius, so error along a segment weighs more
 * the shorter the segment is: this many tolerances over its length, and a little even on the longest.
 */
const SLIDE_RESISTANCE = 1.5;
const LEAST_SLIDE_RESISTANCE = 3e-4;

/** How far each blending function moves a cubic's third difference, which is zero for a parabola. */
const THIRD_DIFFERENCE = [2, 3, -3, -2];

/** No tangent turns by more than this many radians in a step, past which the linear model misleads. */
const WIDEST_TURN = 0.6;

// An anchor's unknowns, in the order that keeps the equations banded.
const BEFORE = 0;
const TURN_IN = 1;
const X = 2;
const Y = 3;
const TURN_OUT = 4;
const AFTER = 5;
const SLOTS = 6;

/** A segment's eight unknowns are numbered in a row. */
const BANDWIDTH = 7;
const MOST_UNKNOWNS = SLOTS * (WIDEST_WINDOW + 1);

/** For a run of a few segments, a typed array takes longer to allocate than to use. */
const doubles = (length: number): number[] => new Array<number>(length).fill(0.5);

/**
 * One Gauss-Newton step on a window of anchors. Error counts fully along the curve's normal and only a little
 * along its tangent, so that the curve can slide past the samples toward a better shape.
 */
export class Stepper {
  /** For each anchor and slot, the index of its unknown, or -1 where it is held. */
  private readonly unknown = new Array<number>(MOST_UNKNOWNS).fill(0);
  private count = 0;
  /** The normal equations, in the first `count` rows. */
  private readonly banded = new BandedMatrix(MOST_UNKNOWNS, BANDWIDTH, false);
  /** A loop's seam ties its last rows to its first, so they need a matrix with no band. */
  private full?: BandedMatrix;
  private system = this.banded;
  private readonly vector = columns(1, MOST_UNKNOWNS)[0];
  /** Of one segment: the 2×2 weight (xx, xy, yy) of each pair of its four blending functions. */
  private readonly blocks = doubles(48);
  /** Of one segment: each unknown's index and blending function, and the direction in which it moves the curve. */
  private readonly rows = new Array<number>(8).fill(0);
  private readonly blends = new Array<number>(8).fill(0);
  private readonly moves = doubles(16);
  private readonly pulls = doubles(8);
  private used = 0;
  private totalWeight = 0.5;

  constructor(private readonly track: Track) {}

  /** Numbers the unknowns. The outer anchors of a window are held, but for their own side of a corner. */
  prepare(window: readonly Anchor[], endMoves: boolean): void {
    const { unknown } = this;
    let count = 0;
    for (let k = 0; k < window.length; k++) {
      const { freedom } = window[k];
      const first = k === 0;
      const last = k === window.length - 1;
      const sharp = (freedom & SHARP) !== 0;
      const turns = (freedom & TURNS) !== 0 && (sharp || !(first || last));
      const moves = (freedom & MOVES) !== 0 && !first && (!last || endMoves);
      const at = SLOTS * k;
      unknown[at + BEFORE] = first ? -1 : count++;
      unknown[at + TURN_IN] = turns && !first ? count++ : -1;
      unknown[at + X] = moves ? count++ : -1;
      unknown[at + Y] = moves ? count++ : -1;
      unknown[at + TURN_OUT] = !turns || last ? -1 : sharp ? count++ : unknown[at + TURN_IN];
      unknown[at + AFTER] = last ? -1 : count++;
    }
    this.count = count;
    this.system = this.banded;
  }

  /** After `prepare`, lets a window's outer anchors move and turn as one: they are the smooth seam of a loop. */
  freeSeam(window: readonly Anchor[]): void {
    for (const at of [0, SLOTS * (window.length - 1)]) {
      this.unknown[at + X] = this.count;
      this.unknown[at + Y] = this.count + 1;
      this.unknown[at + TURN_IN] = this.unknown[at + TURN_OUT] = this.count + 2;
    }
    this.count += 3;
    this.system = this.full ??= new BandedMatrix(MOST_UNKNOWNS, MOST_UNKNOWNS - 1, false);
  }

  /** Moves the window toward the weighted samples. */
  step(window: readonly Anchor[], stiffness: number): void {
    const { system, vector, count } = this;
    system.values.fill(0, 0, count * (system.bandwidth + 1));
    for (let i = 0; i < count; i++) vector[i] = 0;
    for (let k = 0; k + 1 < window.length; k++) {
      const a = window[k];
      const b = window[k + 1];
      const span = spanBetween(this.track, a, b);
      this.sumSamples(
        a.sample + 1,
        b.sample,
        Math.min(1, LEAST_SLIDE_RESISTANCE + (SLIDE_RESISTANCE * this.track.scale) / span),
      );
      if (stiffness > 0) this.stiffen(a, b, stiffness * this.totalWeight);
      this.addSegment(a, b, SLOTS * k);
      this.pullHandle(this.unknown[SLOTS * k + AFTER], a.after, span);
      this.pullHandle(this.unknown[SLOTS * (k + 1) + BEFORE], b.before, span);
    }
    if (system.solve(vector, count)) this.apply(window);
  }

  /**
   * Products of two Bernstein polynomials depend only on the sum of their indices, so seven moments stand for
   * all sixteen. The blending functions are those of the start anchor, its handle, the end's handle and the end.
   */
  private sumSamples(first: number, last: number, tangential: number): void {
    const { trialFoot, weight, errorX, errorY, speedX, speedY } = this.track;
    // prettier-ignore
    let xx0 = 0, xx1 = 0, xx2 = 0, xx3 = 0, xx4 = 0, xx5 = 0, xx6 = 0,
      xy0 = 0, xy1 = 0, xy2 = 0, xy3 = 0, xy4 = 0, xy5 = 0, xy6 = 0,
      yy0 = 0, yy1 = 0, yy2 = 0, yy3 = 0, yy4 = 0, yy5 = 0, yy6 = 0,
      x0 = 0, x1 = 0, x2 = 0, x3 = 0, y0 = 0, y1 = 0, y2 = 0, y3 = 0, total = 0;
    // prettier-ignore
    for (let i = first; i <= last; i++) {
      const w = weight[i], dx = speedX[i], dy = speedY[i], t = trialFoot[i], u = 1 - t;
      const discount = (w * (1 - tangential)) / (dx * dx + dy * dy + 1e-30);
      const xx = w - discount * dx * dx, xy = -discount * dx * dy, yy = w - discount * dy * dy;
      const b0 = u * u * u, b1 = u * u * t, b2 = u * t * t, b3 = t * t * t;
      const m0 = b0 * b0, m1 = b0 * b1, m2 = b1 * b1, m3 = b1 * b2, m4 = b2 * b2, m5 = b2 * b3, m6 = b3 * b3;
      xx0 += xx * m0; xx1 += xx * m1; xx2 += xx * m2; xx3 += xx * m3; xx4 += xx * m4; xx5 += xx * m5; xx6 += xx * m6;
      xy0 += xy * m0; xy1 += xy * m1; xy2 += xy * m2; xy3 += xy * m3; xy4 += xy * m4; xy5 += xy * m5; xy6 += xy * m6;
      yy0 += yy * m0; yy1 += yy * m1; yy2 += yy * m2; yy3 += yy * m3; yy4 += yy * m4; yy5 += yy * m5; yy6 += yy * m6;
      const ex = w * errorX[i], ey = w * errorY[i];
      x0 += ex * b0; x1 += ex * b1; x2 += ex * b2; x3 += ex * b3;
      y0 += ey * b0; y1 += ey * b1; y2 += ey * b2; y3 += ey * b3;
      total += w;
    }
    this.totalWeight = total;
    this.setBlocks(0, xx0, xx1, xx2, xx3, xx4, xx5, xx6);
    this.setBlocks(1, xy0, xy1, xy2, xy3, xy4, xy5, xy6);
    this.setBlocks(2, yy0, yy1, yy2, yy3, yy4, yy5, yy6);
    const { pulls } = this;
    pulls[0] = x0 + 3 * x1;
    pulls[1] = y0 + 3 * y1;
    pulls[2] = 3 * x1;
    pulls[3] = 3 * y1;
    pulls[4] = 3 * x2;
    pulls[5] = 3 * y2;
    pulls[6] = 3 * x2 + x3;
    pulls[7] = 3 * y2 + y3;
  }

  /** The block of blending functions i ≥ j starts at `12 i + 3 j`. */
  private setBlocks(
    at: number,
    m0: number,
    m1: number,
    m2: number,
    m3: number,
    m4: number,
    m5: number,
    m6: number,
  ): void {
    const { blocks } = this;
    blocks[at] = m0 + 6 * m1 + 9 * m2;
    blocks[at + 12] = 3 * m1 + 9 * m2;
    blocks[at + 15] = 9 * m2;
    blocks[at + 24] = 3 * m2 + 9 * m3;
    blocks[at + 27] = 9 * m3;
    blocks[at + 30] = 9 * m4;
    blocks[at + 36] = 3 * m2 + 10 * m3 + 3 * m4;
    blocks[at + 39] = 9 * m3 + 3 * m4;
    blocks[at + 42] = 9 * m4 + 3 * m5;
    blocks[at + 45] = 9 * m4 + 6 * m5 + m6;
  }

  private stiffen(a: Anchor, b: Anchor, weight: number): void {
    const x = 2 * (a.x - b.x) + 3 * (a.after * a.outX + b.before * b.inX);
    const y = 2 * (a.y - b.y) + 3 * (a.after * a.outY + b.before * b.inY);
    THIRD_DIFFERENCE.forEach((share, i) => {
      this.pulls[2 * i] -= weight * share * x;
      this.pulls[2 * i + 1] -= weight * share * y;
      for (let j = 0; j <= i; j++) {
        this.blocks[12 * i + 3 * j] += weight * share * THIRD_DIFFERENCE[j];
        this.blocks[12 * i + 3 * j + 2] += weight * share * THIRD_DIFFERENCE[j];
      }
    });
  }

  private use(slot: number, blend: number, x: number, y: number): void {
    if (this.unknown[slot] < 0) return;
    this.rows[this.used] = this.unknown[slot];
    this.blends[this.used] = blend;
    this.moves[2 * this.used] = x;
    this.moves[2 * this.used++ + 1] = y;
  }

  private addSegment(a: Anchor, b: Anchor, at: number): void {
    const { system, vector, blocks, rows, blends, moves, pulls } = this;
    this.used = 0;
    this.use(at + X, 0, 1, 0);
    this.use(at + Y, 0, 0, 1);
    this.use(at + TURN_OUT, 1, -a.after * a.outY, a.after * a.outX);
    this.use(at + AFTER, 1, a.outX, a.outY);
    this.use(at + SLOTS + BEFORE, 2, -b.inX, -b.inY);
    this.use(at + SLOTS + TURN_IN, 2, b.before * b.inY, -b.before * b.inX);
    this.use(at + SLOTS + X, 3, 1, 0);
    this.use(at + SLOTS + Y, 3, 0, 1);
    const weight = this.totalWeight + 1e-9;
    for (let i = 0; i < this.used; i++) {
      const x = moves[2 * i];
      const y = moves[2 * i + 1];
      const row = rows[i];
      vector[row] += x * pulls[2 * blends[i]] + y * pulls[2 * blends[i] + 1];
      system.values[system.rowStart(row) + row] += DAMPING * weight * (x * x + y * y);
      for (let j = 0; j <= i; j++) {
        const block = 12 * blends[i] + 3 * blends[j];
        const along = (x * blocks[block] + y * blocks[block + 1]) * moves[2 * j];
        const across = (x * blocks[block + 1] + y * blocks[block + 2]) * moves[2 * j + 1];
        system.values[system.rowStart(Math.max(row, rows[j])) + Math.min(row, rows[j])] += along + across;
      }
    }
  }

  /** A handle against one of its bounds stays there while the samples push it outward. */
  private pullHandle(row: number, length: number, span: number): void {
    const weight = this.totalWeight + 1e-9;
    const pull = HANDLE_PULL * weight * (this.track.scale / span) ** 2;
    const blocked =
      this.vector[row] < 0
        ? length < 1.05 * shortestHandle(span, this.track.scale)
        : length > 0.98 * LONGEST_HANDLE * span;
    this.system.values[this.system.rowStart(row) + row] += blocked ? 1e3 * weight : pull;
    this.vector[row] += pull * (span / 3 - length);
  }

  private change(slot: number): number {
    return this.unknown[slot] < 0 ? 0 : this.vector[this.unknown[slot]];
  }

  private apply(window: readonly Anchor[]): void {
    let excess = 1;
    for (let k = 0; k < window.length; k++) {
      const turn = Math.max(
        Math.abs(this.change(SLOTS * k + TURN_IN)),
        Math.abs(this.change(SLOTS * k + TURN_OUT)),
      );
      excess = Math.max(excess, turn / WIDEST_TURN);
    }
    const share = 1 / excess;
    for (let k = 0; k < window.length; k++) {
      const anchor = window[k];
      const at = SLOTS * k;
      const { inX, inY, outX, outY } = anchor;
      const turnIn = share * this.change(at + TURN_IN);
      const turnOut = share * this.change(at + TURN_OUT);
      const shrinkIn = 1 / norm(1, turnIn);
      const shrinkOut = 1 / norm(1, turnOut);
      anchor.x += share * this.change(at + X);
      anchor.y += share * this.change(at + Y);
      anchor.inX = (inX - turnIn * inY) * shrinkIn;
      anchor.inY = (inY + turnIn * inX) * shrinkIn;
      anchor.outX = (outX - turnOut * outY) * shrinkOut;
      anchor.outY = (outY + turnOut * outX) * shrinkOut;
      anchor.before += share * this.change(at + BEFORE);
      anchor.after += share * this.change(at + AFTER);
      if (k === 0) continue;
      const previous = window[k - 1];
      const span = spanBetween(this.track, previous, anchor);
      previous.after = clamp(previous.after, shortestHandle(span, this.track.scale), LONGEST_HANDLE * span);
      anchor.before = clamp(anchor.before, shortestHandle(span, this.track.scale), LONGEST_HANDLE * span);
    }
  }
}
