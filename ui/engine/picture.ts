import {
  chord,
  type Cubic,
  curvatureAt,
  hullLength,
  isLine,
  norm,
  type Point,
  pointAt,
  radians,
  reverse,
  startDirection,
  turnBetween,
  velocityAt,
} from '../../shared/geometry/cubic.js';
import type { Network } from '../../shared/network/network.js';
import type { Overlay } from '../../shared/protocol/settings.js';
import type { BSpline } from '../../shared/spline/bspline.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import { type Transform, transformPoint } from '../../shared/geometry/transform.js';
import { forEach, pageCubics, Pen } from './pen.js';
import type { Anchors, Grid, Outline, Picture } from './protocol.js';

/** One layer's result. */
export interface Drawn {
  readonly network: Network;
  readonly transform: Transform;
  readonly splines: readonly BSpline[];
}

/** A joint that turns by more than this, in radians, is drawn as a corner. Two degrees is about what shows. */
const VISIBLE_KINK = radians(2);
/** The comb's teeth stand this share of a layer's size apart, until there would be more than `MOST_TEETH`. */
const TOOTH_GAP = 1 / 110;
const MOST_TEETH = 4000;
/** A typical tooth's length as a share of a layer's size. Tight turns level off at three times that. */
const TOOTH_LENGTH = 1 / 40;
const LONGEST_TOOTH = 3;

/** An anchor crowds when all its segments are shorter than this share of the usual one. */
const CROWDED_SHARE = 1 / 8;

interface Anchor {
  readonly at: Point;
  /** The curve passes it smoothly. */
  readonly isSmooth: boolean;
  /** The chords of its segments. */
  readonly gaps: readonly number[];
}

function* findAnchors({ network, transform }: Drawn, cubics: Cubic[], found: Anchor[]): Steps<void> {
  const leaving: Cubic[][] = network.vertices.map(() => []);
  yield* forEach(network.segments, ({ start, end }, i) => {
    leaving[start].push(cubics[i]);
    leaving[end].push(reverse(cubics[i]));
  });
  yield* forEach(network.vertices, ({ x, y }, i) => {
    const ways = leaving[i].map(startDirection);
    const isSmooth = ways.length === 2 && Math.PI - Math.abs(turnBetween(ways[0], ways[1])) < VISIBLE_KINK;
    found.push({ at: transformPoint(transform, x, y), isSmooth, gaps: leaving[i].map(chord) });
  });
}

/** `usualGap` is the mean chord, weighted by length. */
function* anchorSteps(anchors: readonly Anchor[], usualGap: number, grid: Grid): Steps<Anchors[]> {
  const groups = [0, 1].map(() => ({ smooth: new Pen(grid), corners: new Pen(grid), length: 0, count: 0 }));
  yield* forEach(anchors, ({ at, isSmooth, gaps }) => {
    const crowds = gaps.length > 0 && gaps.every((gap) => gap < CROWDED_SHARE * usualGap);
    const group = groups[crowds ? 1 : 0];
    (isSmooth ? group.smooth : group.corners).marker(at);
    for (const gap of gaps) group.length += gap;
    group.count += gaps.length;
  });
  return groups.map(({ smooth, corners, length, count }) => ({
    smooth: smooth.d,
    corners: corners.d,
    spacing: length > 0 ? length / count : Infinity,
  }));
}

function drawHandles(c: Cubic, lines: Pen, tips: Pen): void {
  for (const [x, y, tipX, tipY] of [c, reverse(c)]) {
    if (x === tipX && y === tipY) continue;
    lines.line([x, y], [tipX, tipY]);
    tips.marker([tipX, tipY]);
  }
}

function drawPolygons({ splines, transform }: Drawn, lines: Pen, points: Pen): void {
  for (const { controlPoints } of splines) {
    const onPage = controlPoints.map(([x, y]) => transformPoint(transform, x, y));
    onPage.forEach((point, i) => {
      points.marker(point);
      if (i > 0) lines.line(onPage[i - 1], point);
    });
  }
}

/** Teeth on the outside of each bend, as long as the curvature there, and a line along their tips. */
function* combSteps(cubics: readonly Cubic[], { grid, size }: Outline): Steps<string> {
  const curves = cubics.filter((c) => !isLine(c));
  const length = curves.reduce((sum, c) => sum + hullLength(c), 0);
  const gap = Math.max(size * TOOTH_GAP, length / MOST_TEETH);
  const bends = Float64Array.from(curves, (c) => Math.abs(curvatureAt(c, 0.5))).sort();
  // Never scaled up past a circle as large as the layer, so that a nearly straight curve looks it.
  const typical = Math.max(bends[bends.length >> 1] ?? 0, 2 / size);
  const teeth = new Pen(grid);
  const tips = new Pen(grid);
  yield* forEach(curves, (c) => {
    const count = Math.max(1, Math.round(hullLength(c) / gap));
    let last: Point | undefined;
    for (let i = 0; i <= count; i++) {
      const [x, y] = pointAt(c, i / count);
      const [vx, vy] = velocityAt(c, i / count);
      const bend = LONGEST_TOOTH * Math.tanh(curvatureAt(c, i / count) / typical / LONGEST_TOOTH);
      const reach = (bend * size * TOOTH_LENGTH) / (norm(vx, vy) || 1);
      const tip: Point = [x + vy * reach, y - vx * reach];
      teeth.line([x, y], tip);
      if (last) tips.line(last, tip);
      last = tip;
    }
  });
  return teeth.d + tips.d;
}

function pens(grid: Grid): [Pen, Pen] {
  return [new Pen(grid), new Pen(grid)];
}

export function* pictureSteps(
  drawings: readonly Drawn[],
  outline: Outline,
  overlays: readonly Overlay[],
): Steps<Picture> {
  const { grid } = outline;
  const curve = new Pen(grid);
  const anchors: Anchor[] = [];
  const [handles, tips] = pens(grid);
  const [polygon, controlPoints] = pens(grid);
  const wanted = new Set(overlays);
  const all: Cubic[] = [];
  let chords = 0;
  let squaredChords = 0;

  function* draw(drawn: Drawn): Steps<void> {
    const cubics = yield* pageCubics(drawn.network, drawn.transform);
    yield* forEach(cubics, (c) => {
      all.push(c);
      chords += chord(c);
      squaredChords += chord(c) ** 2;
      curve.cubic(c);
      if (wanted.has('handles')) drawHandles(c, handles, tips);
    });
    if (wanted.has('anchors')) yield* findAnchors(drawn, cubics, anchors);
    if (wanted.has('polygon')) drawPolygons(drawn, polygon, controlPoints);
    yield 1;
  }
  for (const [i, drawn] of drawings.entries()) {
    yield* asPart(draw(drawn), i / drawings.length, i / drawings.length);
  }

  return {
    grid,
    curve: curve.d,
    spacing: chords > 0 ? chords / all.length : Infinity,
    anchors: wanted.has('anchors')
      ? yield* asPart(anchorSteps(anchors, squaredChords / chords, grid), 1, 1)
      : undefined,
    handles: wanted.has('handles') ? { lines: handles.d, tips: tips.d } : undefined,
    polygon: wanted.has('polygon') ? { lines: polygon.d, points: controlPoints.d } : undefined,
    comb: wanted.has('comb') ? yield* asPart(combSteps(all, outline), 1, 1) : undefined,
  };
}
