// What the model is told of a drawing. No measurement changes when the drawing is scaled or moved: each is a share,
// an angle, or the logarithm of a ratio of lengths. The angles that sort joints and curves into kinds decide nothing
// by themselves, since the model is fitted to whatever they give.
import { clamp, sumOf } from '../base/numbers.js';
import { quantile } from '../base/quantile.js';
import { type Chain, isRing, segmentCount } from '../geometry/chain.js';
import {
  chord,
  type Cubic,
  curvatureAt,
  endDirection,
  isLine,
  norm,
  type Point,
  radians,
  startDirection,
  sweepOf,
  turnAt,
} from '../geometry/cubic.js';
import { gridStep, isOnHalfPixels } from './grid.js';
import {
  probeBends,
  probeStretches,
  roughLength,
  scatterOfAnchors,
  scattersAlong,
  type Stretch,
} from './probes.js';

/** Measurements by name. */
type Values = Readonly<Record<string, number>>;

/** Two segments in a row, and the signed turn from the one into the other. */
interface Joint {
  readonly before: Cubic;
  readonly after: Cubic;
  readonly turn: number;
}

/** A share that tends to 0 when there are few items, so that one item alone says little. */
function shareOf<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  let count = 0;
  for (let i = 0; i < items.length; i++) if (holds(items[i])) count++;
  return count / (items.length + 1);
}

/** The power of ten of a ratio, within the range over which it can mean anything. */
const decades = (ratio: number, least: number, most = 0): number =>
  clamp(Math.log10(ratio || 0), least, most);

/** From 0 for equal numbers to 1 for those of opposite sign. */
const contrast = (a: number, b: number): number => Math.abs(a - b) / (Math.abs(a) + Math.abs(b)) || 0;

const isLevel = (way: Point): boolean => Math.min(Math.abs(way[0]), Math.abs(way[1])) < 1e-3;

const longerMove = (c: Cubic): number => Math.max(Math.abs(c[6] - c[0]), Math.abs(c[7] - c[1]));

const handlesOf = (c: Cubic): Point => [norm(c[2] - c[0], c[3] - c[1]), norm(c[6] - c[4], c[7] - c[5])];

/** A quadratic, as fonts and some tracers draw them, has no third difference. */
const isQuadratic = (c: Cubic): boolean =>
  norm(c[6] - 3 * (c[4] - c[2]) - c[0], c[7] - 3 * (c[5] - c[3]) - c[1]) < 0.01 * roughLength(c);

/** Whether both handles reach the same share of the way to where their lines cross. Potrace draws all its curves so. */
function isProportional(c: Cubic): boolean {
  const cross = (a: number, b: number, p: number, q: number): number =>
    (c[b] - c[a]) * (c[q + 1] - c[p + 1]) - (c[b + 1] - c[a + 1]) * (c[q] - c[p]);
  // The line from one handle to the other is then parallel to the chord.
  return contrast(cross(0, 6, 0, 2), cross(0, 6, 6, 4)) < 0.01;
}

const turnsBetween = (joint: Joint, least: number, most: number): boolean =>
  Math.abs(joint.turn) >= radians(least) && Math.abs(joint.turn) < radians(most);

function ofCurves(curves: readonly Cubic[], joints: readonly Joint[]): Values {
  const smooth = joints.filter((j) => turnsBetween(j, 0, 4) && !isLine(j.before) && !isLine(j.after));
  const bendsAt = ({ before, after }: Joint): Point => [curvatureAt(before, 1), curvatureAt(after, 0)];
  const isArc = (c: Cubic): boolean =>
    [0, 1].every((t) => contrast(curvatureAt(c, t), curvatureAt(c, 0.5)) < 0.03);
  return {
    smoothJoints: smooth.length / (joints.length + 1),
    nearlyStraightCurves: shareOf(curves, (c) => Math.abs(sweepOf(c)) < radians(10)),
    quarterTurns: shareOf(curves, (c) => Math.abs(Math.abs(sweepOf(c)) - Math.PI / 2) < radians(1)),
    circularArcs: shareOf(curves, isArc),
    quadratics: shareOf(curves, isQuadratic),
    inflectedCurves: shareOf(curves, (c) => curvatureAt(c, 0.05) * curvatureAt(c, 0.95) < 0),
    levelHandles: shareOf(curves, (c) => isLevel(startDirection(c)) || isLevel(endDirection(c))),
    proportionalHandles: shareOf(
      curves,
      (c) =>
        isProportional(c) &&
        contrast(...handlesOf(c)) > 0.03 &&
        !isQuadratic(c) &&
        !isLevel(startDirection(c)),
    ),
    equalHandles: shareOf(curves, (c) => contrast(...handlesOf(c)) < 0.01),
    lopsidedHandles: shareOf(curves, (c) => contrast(...handlesOf(c)) > 0.3),
    waveringJoints: shareOf(smooth, (j) => sweepOf(j.before) * sweepOf(j.after) < 0),
    evenCurvature: shareOf(smooth, (j) => contrast(...bendsAt(j)) < 0.05),
    curvatureSteps: sumOf(smooth, (j) => contrast(...bendsAt(j))) / (smooth.length + 1),
  };
}

/** Noise turns this way and that at random. Sampled design turns evenly, or repeats itself. */
function ofTurns(stretches: readonly Stretch[], joints: readonly Joint[]): Values {
  const runs = stretches
    .filter((stretch) => stretch.length === 4)
    .map((s) => [turnAt(s[0], s[1]), turnAt(s[1], s[2]), turnAt(s[2], s[3])])
    .filter((turns) => turns.some((turn) => Math.abs(turn) > radians(0.5)));
  return {
    straightOn: shareOf(joints, (j) => turnsBetween(j, 0, 0.05) && isLine(j.before) && isLine(j.after)),
    faintKinks: shareOf(joints, (j) => turnsBetween(j, 0.5, 4)),
    slightKinks: shareOf(joints, (j) => turnsBetween(j, 4, 40)),
    halfRightAngles: shareOf(joints, (j) => turnsBetween(j, 44, 46)),
    // Stairs go on in their direction after a step, whereas pixel art turns back as often.
    turnsBack: shareOf(runs, ([a, b]) => Math.min(Math.abs(a), Math.abs(b)) > radians(40) && a * b > 0),
    rightAngles: shareOf(joints, (j) => turnsBetween(j, 89, 91)),
    spikes: shareOf(joints, (j) => turnsBetween(j, 100, 181)),
    alternatingTurns: shareOf(runs, ([a, b]) => a * b < -(radians(0.5) ** 2)),
    evenTurns: shareOf(runs, ([a, b, c]) => contrast(a + c, 2 * b) < 0.1),
    repeatedTurns: shareOf(runs, ([a, b, c]) => a !== 0 && contrast(a, c) < 0.02 && a * b < 0),
    equalNeighbours: shareOf(joints, (j) => contrast(roughLength(j.before), roughLength(j.after)) < 0.02),
    // A chart takes even steps along one axis, whatever it does along the other.
    evenSteps: Math.max(
      ...[0, 1].map((k) =>
        shareOf(
          joints,
          ({ before: a, after: b }) => a[6 + k] !== a[k] && contrast(a[6 + k] - a[k], b[6 + k] - b[k]) < 0.02,
        ),
      ),
    ),
    oneWay: Math.max(
      ...[0, 1].map((k) =>
        shareOf(joints, ({ before: a, after: b }) => (a[6 + k] - a[k]) * (b[6 + k] - b[k]) > 0),
      ),
    ),
  };
}

/** Corners are too rare among dense points for a share of joints to show. A picture blunts them, and sampling does not. */
function ofBends(chains: readonly Chain[]): Values {
  const bends = probeBends(chains, radians(10));
  return {
    bends: decades(bends.length + 1, 0, 2),
    sharpBends: shareOf(bends, ({ turn }) => turn > radians(80)),
    loneBends: shareOf(bends, ({ turn, withNext }) => contrast(turn, withNext) < 0.01),
    bluntedBends: shareOf(bends, ({ turn, withNext }) => withNext > turn + radians(10)),
  };
}

/** Noise strays alike at all scales, a coast in proportion to the scale, and a smooth curve far more at a larger one. */
function ofScatter(chains: readonly Chain[], size: number, usual: number): Values {
  const [near, far, farthest] = [1, 2, 4].map((stride) => scatterOfAnchors(chains, stride));
  const [fine, medium, coarse] = scattersAlong(chains, [size / 640, size / 160, size / 40]);
  const along = (scatters: readonly number[], rank: number): number =>
    decades(quantile(scatters, rank) / size, -6);
  const rounding = 1e-6 * size;
  return {
    anchorScatter: decades(near / usual, -3, 1),
    scatterGrowth: decades((far + rounding) / (near + rounding), -1, 1),
    laterScatterGrowth: decades((farthest + rounding) / (far + rounding), -1, 1),
    fineScatter: along(fine, 0.7),
    calmScatter: along(medium, 0.3),
    mediumScatter: along(medium, 0.7),
    coarseScatter: along(coarse, 0.3),
  };
}

export interface Measured {
  /** By name, in the order in which the model takes them. */
  readonly values: Values;
  /** The length that a quarter of the segments are under. The model gives a trace's pixel as a multiple of it. */
  readonly shortSegment: number;
  /** The median length. */
  readonly usualSegment: number;
  /** The step of the grid that the anchors lie on, or 0. */
  readonly grid: number;
  /** The distance between the rows of pixels that it seems to step along, as its grid or its lines show; or 0. */
  readonly rows: number;
  /** Its diagonal. */
  readonly size: number;
}

/** Measures chains that have segments. `size` is their diagonal, and above 0. */
export function measure(chains: readonly Chain[], size: number): Measured {
  const stretches = probeStretches(chains);
  const segments = stretches.map(([first]) => first);
  const joints = stretches
    .filter((stretch) => stretch.length > 1)
    .map(([before, after]): Joint => ({ before, after, turn: turnAt(before, after) }));
  const lengths = segments.map(roughLength);
  const [shortSegment, usual, long] = [0.25, 0.5, 0.9].map((rank) => quantile(lengths, rank));
  let longest = 0;
  for (const chain of chains) for (const c of chain.segments) longest = Math.max(longest, chord(c));
  const lines = segments.filter(isLine);
  const grid = gridStep(segments);
  const cell = quantile(lines.map(longerMove), 0.7);
  const count = segmentCount(chains);
  const values = {
    segments: decades(count, 0, 3),
    segmentsPerChain: decades(count / chains.length, 0, 3),
    open: segmentCount(chains.filter((chain) => !isRing(chain))) / count,
    lines: lines.length / (segments.length || 1),
    levelLines: shareOf(lines, (c) => isLevel(startDirection(c))),
    // A contour steps from one row or column of its picture to the next.
    cellSteps: shareOf(lines, (c) => contrast(longerMove(c), cell) < 0.01),
    shortSegments: decades(shortSegment / size, -4),
    usualSegments: decades(usual / shortSegment, 0, 2),
    longSegments: decades(long / shortSegment, 0, 2),
    // A chart may jump, and a hand or a tracer does not.
    longestSegment: decades(longest / long, 0, 2),
    onGrid: Number(grid > 0),
    gridStep: grid > 0 ? decades(grid / shortSegment, -2) : -2,
    ...ofTurns(stretches, joints),
    ...ofCurves(
      segments.filter((c) => !isLine(c)),
      joints,
    ),
    ...ofBends(chains),
    ...ofScatter(chains, size, usual),
  };
  const isContour = values.cellSteps > 1 / 4 && values.lines > 1 / 2;
  return {
    values,
    shortSegment,
    usualSegment: usual,
    grid,
    rows: grid > 0 ? (isOnHalfPixels(segments, grid) ? 2 * grid : grid) : isContour ? cell : 0,
    size,
  };
}
