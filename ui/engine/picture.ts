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
import type { Grid, Outline, Picture } from './protocol.js';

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

/** Ends, junctions and corners go to one pen, and the anchors that the curve passes smoothly to the other. */
function* drawAnchors(
  { network, transform }: Drawn,
  cubics: Cubic[],
  smooth: Pen,
  corners: Pen,
): Steps<void> {
  const leaving: Point[][] = network.vertices.map(() => []);
  yield* forEach(network.segments, ({ start, end }, i) => {
    leaving[start].push(startDirection(cubics[i]));
    leaving[end].push(startDirection(reverse(cubics[i])));
  });
  yield* forEach(network.vertices, ({ x, y }, i) => {
    const ways = leaving[i];
    const isSmooth = ways.length === 2 && Math.PI - Math.abs(turnBetween(ways[0], ways[1])) < VISIBLE_KINK;
    (isSmooth ? smooth : corners).marker(transformPoint(transform, x, y));
  });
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
  const [smooth, corners] = pens(grid);
  const [handles, tips] = pens(grid);
  const [polygon, controlPoints] = pens(grid);
  const wanted = new Set(overlays);
  const all: Cubic[] = [];
  let chords = 0;

  function* draw(drawn: Drawn): Steps<void> {
    const cubics = yield* pageCubics(drawn.network, drawn.transform);
    yield* forEach(cubics, (c) => {
      all.push(c);
      chords += chord(c);
      curve.cubic(c);
      if (wanted.has('handles')) drawHandles(c, handles, tips);
    });
    if (wanted.has('anchors')) yield* drawAnchors(drawn, cubics, smooth, corners);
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
    anchors: wanted.has('anchors') ? { smooth: smooth.d, corners: corners.d } : undefined,
    handles: wanted.has('handles') ? { lines: handles.d, tips: tips.d } : undefined,
    polygon: wanted.has('polygon') ? { lines: polygon.d, points: controlPoints.d } : undefined,
    comb: wanted.has('comb') ? yield* asPart(combSteps(all, outline), 1, 1) : undefined,
  };
}
