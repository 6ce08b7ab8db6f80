// Strokes the result again and compares it with the shape, on parallel scan lines.
import type { Steps } from '../../base/steps.js';
import type { Chain } from '../../geometry/chain.js';
import { type Point, rotate, turnBetween } from '../../geometry/cubic.js';
import { EdgeIndex } from './edge-index.js';
import type { SampledOutline } from './outline.js';
import { advance, directionTo, last, leftOf } from './points.js';
import type { StrokeStyle } from './style.js';
import { areaOf, pointsOf, type Ring } from './union.js';

/** How the result, stroked and filled, differs from the shape. */
export interface CentrelineCheck {
  /** 'exact' looks the same, 'close' is the same drawing, and 'poor' should be pointed out. */
  readonly verdict: 'exact' | 'close' | 'poor';
  /** The area that only one of the two covers, as a share of the shape's. */
  readonly difference: number;
  /** The farthest that either reaches beyond the other, in pixels. */
  readonly maxDistance: number;
  /** Where that is. Absent if there is no difference. */
  readonly worstPoint?: Point;
}

/** The most difference, and the most distance in weights, for each verdict. This is a definition, not a tuning. */
const EXACT = { difference: 0.03, distance: 0.125 };
const CLOSE = { difference: 0.12, distance: 0.5 };

/** Scan lines run at this angle in radians, so that no level, upright or diagonal edge can hide between two. */
const SCAN_ANGLE = 0.4;

/**
 * Scan lines lie this many of the outline's samples apart, and curves are flattened to this share of one. This trades
 * time for precision, and was not tuned.
 */
const SCAN_SPACING = 2;
const FLATNESS = 0.02;

/**
 * A round cap or join is a polygon with sides of this many radians, which is within 0.5 % of the radius. This trades
 * time for precision, and was not tuned.
 */
const ROUND_STEP = 0.2;

/** The sector of a disc that starts in a direction and turns by an angle. */
function sector(centre: Point, from: Point, angle: number, radius: number): Point[] {
  const count = Math.ceil(Math.abs(angle) / ROUND_STEP) || 1;
  return [
    centre,
    ...Array.from({ length: count + 1 }, (_, i) =>
      advance(centre, rotate(from, (angle * i) / count), radius),
    ),
  ];
}

/** Polygons that together cover what a stroke along the points does. */
function strokePolygons(
  points: readonly Point[],
  closed: boolean,
  { weight, cap, join, miterLimit }: StrokeStyle,
): Point[][] {
  const radius = weight / 2;
  const normals = points.slice(1).map((point, i) => leftOf(directionTo(points[i], point)));
  const polygons: Point[][] = [];
  normals.forEach((normal, i) => {
    const [a, b] = [points[i], points[i + 1]];
    polygons.push([
      advance(a, normal, radius),
      advance(a, normal, -radius),
      advance(b, normal, -radius),
      advance(b, normal, radius),
    ]);
    if (i === 0 && !closed) return;
    const before = normals[i - 1] ?? last(normals);
    const turn = turnBetween(before, normal);
    const outer = turn > 0 ? -radius : radius;
    const mitre = 1 / Math.cos(turn / 2);
    const tip =
      join === 'miter' && mitre <= miterLimit ? [advance(a, rotate(before, turn / 2), outer * mitre)] : [];
    polygons.push(
      join === 'round'
        ? sector(a, before, turn, outer)
        : [a, advance(a, before, outer), ...tip, advance(a, normal, outer)],
    );
  });
  if (!closed && cap === 'round' && normals.length > 0) {
    polygons.push(
      sector(points[0], normals[0], Math.PI, radius),
      sector(last(points), last(normals), -Math.PI, radius),
    );
  }
  return polygons
    .map((polygon) => [...polygon, polygon[0]])
    .map((ring) => (areaOf(ring) < 0 ? ring.reverse() : ring));
}

/** Where an edge of the shape or of the result crosses a scan line, and how that changes the winding of each. */
interface ScanCrossing {
  readonly x: number;
  readonly shape: number;
  readonly result: number;
}

function addCrossings(
  rows: Map<number, ScanCrossing[]>,
  ring: Ring,
  spacing: number,
  isShape: boolean,
): void {
  const [cos, sin] = rotate([1, 0], SCAN_ANGLE);
  const turned = ring.map(([x, y]) => [x * cos + y * sin, (y * cos - x * sin) / spacing]);
  for (let i = 1; i < turned.length; i++) {
    const [[x0, y0], [x1, y1]] = [turned[i - 1], turned[i]];
    const turn = Math.sign(y1 - y0);
    for (let row = Math.ceil(Math.min(y0, y1)); row < Math.max(y0, y1); row++) {
      const crossing = {
        x: x0 + ((row - y0) / (y1 - y0)) * (x1 - x0),
        shape: isShape ? turn : 0,
        result: isShape ? 0 : turn,
      };
      if (!rows.get(row)?.push(crossing)) rows.set(row, [crossing]);
    }
  }
}

export function* checkResult(
  outline: SampledOutline,
  lines: readonly Chain[],
  solids: readonly Chain[],
  style: StrokeStyle,
): Steps<CentrelineCheck> {
  const spacing = SCAN_SPACING * outline.spacing;
  const rows = new Map<number, ScanCrossing[]>();
  const drawn: Ring[] = [];
  for (const ring of outline.rings) addCrossings(rows, ring, spacing, true);
  for (const chain of solids) drawn.push(pointsOf(chain, FLATNESS * outline.spacing));
  for (const chain of lines) {
    for (const ring of strokePolygons(pointsOf(chain, FLATNESS * outline.spacing), chain.closed, style))
      drawn.push(ring);
    yield 0;
  }
  for (const ring of drawn) addCrossings(rows, ring, spacing, false);
  const drawnEdges = new EdgeIndex(drawn);
  let [area, differing] = [0, 0];
  let worst: Pick<CentrelineCheck, 'maxDistance' | 'worstPoint'> = { maxDistance: 0 };
  for (const [row, crossings] of Array.from(rows)) {
    let [shape, result] = [0, 0];
    crossings
      .sort((a, b) => a.x - b.x)
      .forEach((crossing, i) => {
        const length = i > 0 ? crossing.x - crossings[i - 1].x : 0;
        if (shape !== 0) area += length;
        if ((shape !== 0) !== (result !== 0)) {
          differing += length;
          const other = shape !== 0 ? drawnEdges : outline.edges;
          const count = length > worst.maxDistance / 4 ? Math.ceil(length / spacing) : -1;
          for (let k = 0; k <= count; k++) {
            const point = rotate([crossing.x - (length * k) / count, row * spacing], SCAN_ANGLE);
            if (other.nearest(point, worst.maxDistance)) continue;
            worst = { maxDistance: other.distanceTo(point, spacing), worstPoint: point };
          }
        }
        shape += crossing.shape;
        result += crossing.result;
      });
    yield 0;
  }
  const difference = differing / area || 0;
  const isWithin = (most: typeof EXACT): boolean =>
    difference <= most.difference && worst.maxDistance <= most.distance * style.weight;
  return { verdict: isWithin(EXACT) ? 'exact' : isWithin(CLOSE) ? 'close' : 'poor', difference, ...worst };
}
