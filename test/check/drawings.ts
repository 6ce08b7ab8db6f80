// The layers that the check makes, and how it measures them.
import { norm, type Point, pointAt } from '../../shared/geometry/cubic.js';
import { nearestShare } from '../../shared/geometry/polyline.js';
import { transformPoint } from '../../shared/geometry/transform.js';
import { segmentCubic } from '../../shared/network/segments.js';
import { within } from './scratch.js';

export const BLUE: SolidPaint = { type: 'SOLID', color: { r: 0, g: 0, b: 1 } };
export const GRADIENT: GradientPaint = {
  type: 'GRADIENT_LINEAR',
  gradientTransform: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  gradientStops: [0, 1].map((position) => ({ position, color: { r: position, g: 0, b: 0, a: 1 } })),
};

/** Repeatable, and irregular enough to pass for a hand's. */
const jitter = (i: number): number => 0.4 * Math.sin(3 * i * i);

/** Its extremes are inner points, so simplifying it changes its box. */
export function wave(count = 40, y = 100): Point[] {
  return Array.from({ length: count }, (_, i) => {
    const t = i / (count - 1);
    return [50 + 200 * t + jitter(i), y + 30 * Math.sin(7 * t) + jitter(i + y)];
  });
}

export function shakyCircle(): Point[] {
  return Array.from({ length: 60 }, (_, i) => [
    100 + (60 + 2 * jitter(i)) * Math.cos(i / 9.4),
    100 + (60 + 2 * jitter(i + 7)) * Math.sin(i / 9.4),
  ]);
}

export function polyline(points: readonly Point[], closed = false): VectorNetwork {
  const segments = points
    .map((_, i) => ({ start: i, end: (i + 1) % points.length }))
    .slice(0, closed ? undefined : -1);
  return {
    vertices: points.map(([x, y]) => ({ x, y })),
    segments,
    regions: closed ? [{ windingRule: 'NONZERO', loops: [segments.map((_, i) => i)] }] : [],
  };
}

export async function addVector(
  parent: BaseNode & ChildrenMixin,
  network: VectorNetwork,
): Promise<VectorNode> {
  const node = within(parent, figma.createVector());
  await node.setVectorNetworkAsync(network);
  return node;
}

export const addStroke = (parent: BaseNode & ChildrenMixin, points = wave()): Promise<VectorNode> =>
  addVector(parent, polyline(points));

/** The outline of an L that is 8 px wide. */
export async function addOutline(parent: BaseNode & ChildrenMixin): Promise<VectorNode> {
  const corners: Point[] = [
    [0, 0],
    [90, 0],
    [90, 70],
    [82, 70],
    [82, 8],
    [0, 8],
  ];
  const node = await addVector(parent, polyline(corners, true));
  node.fills = [BLUE];
  node.strokes = [];
  return node;
}

/** A curve is measured along this many chords, which keep within 0.05 px of those drawn here. */
const CHORDS_PER_CURVE = 40;

export type Edge = readonly [Point, Point];

/** The layer's path on the page, as straight edges. */
export function edgesOf(node: VectorNode): Edge[] {
  const { vectorNetwork, absoluteTransform } = node;
  const edges: Edge[] = [];
  for (const segment of vectorNetwork.segments) {
    const cubic = segmentCubic(vectorNetwork, segment);
    const { tangentStart, tangentEnd } = segment;
    const chords = [tangentStart, tangentEnd].some((handle) => handle?.x || handle?.y) ? CHORDS_PER_CURVE : 1;
    const at = (i: number): Point => transformPoint(absoluteTransform, ...pointAt(cubic, i / chords));
    for (let i = 0; i < chords; i++) edges.push([at(i), at(i + 1)]);
  }
  return edges;
}

function distanceTo(edges: readonly Edge[], [x, y]: Point): number {
  let least = Infinity;
  for (const [[ax, ay], [bx, by]] of edges) {
    const share = nearestShare(x - ax, y - ay, bx - ax, by - ay);
    least = Math.min(least, norm(ax + share * (bx - ax) - x, ay + share * (by - ay) - y));
  }
  return least;
}

/** The farthest that a corner of either is from the other. */
export function distanceBetween(a: readonly Edge[], b: readonly Edge[]): number {
  const oneWay = (from: readonly Edge[], to: readonly Edge[]): number =>
    from.reduce(
      (most, [start]) => Math.max(most, distanceTo(to, start)),
      distanceTo(to, from[from.length - 1][1]),
    );
  return Math.max(oneWay(a, b), oneWay(b, a));
}
