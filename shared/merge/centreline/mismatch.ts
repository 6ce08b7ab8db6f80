// Strokes the result again, and measures on parallel scan lines how each separate part of the shape differs from it.
import type { Steps } from '../../base/steps.js';
import type { Chain } from '../../geometry/chain.js';
import { type Point, rotate } from '../../geometry/cubic.js';
import { EdgeIndex } from './edge-index.js';
import type { MedialAxis } from './medial-axis.js';
import { partsAt, partsOfRings } from './parts.js';
import { strokePolygons } from './stroking.js';
import type { StrokeStyle } from './style.js';
import { areaOf, pointsOf, type Ring } from './union.js';

/**
 * A hole is lost if this share of it is covered, unless it is a pinhole of under this many square weights. Ink that joins
 * two parts counts this many times in a patch. These are definitions, not tunings.
 */
const LOST_HOLE = { share: 0.7, leastArea: 0.02 };
const FUSED = 8;

/** Scan lines run at this angle in radians, so that no level, upright or diagonal edge can hide between two. */
const SCAN_ANGLE = 0.4;

/**
 * Scan lines lie this many of the outline's samples apart, and curves are flattened to this share of one. This trades
 * time for precision, and was not tuned.
 */
const SCAN_SPACING = 2;
const FLATNESS = 0.02;

/** Where an edge of the shape or of the result crosses a scan line, and how that changes the winding of each. */
interface ScanCrossing {
  readonly x: number;
  readonly shape: number;
  readonly result: number;
  /** The ring of the shape, or the part that the result's edge was drawn for. */
  readonly owner: number;
}

function addCrossings(
  rows: Map<number, ScanCrossing[]>,
  ring: Ring,
  spacing: number,
  isShape: boolean,
  owner: number,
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
        owner,
      };
      if (!rows.get(row)?.push(crossing)) rows.set(row, [crossing]);
    }
  }
}

/** How one part differs. Its areas are lengths along the scan lines. */
export class Mismatch {
  area = 0;
  differing = 0;
  worst: { maxDistance: number; worstPoint?: Point } = { maxDistance: 0 };
  /** The most that differs in any square of one weight a side, as a share of it. */
  patch = 0;
  losesHole = false;
  private readonly squares = new Map<string, number>();

  /** Adds a share of a square to the four squares that hold a place. It is in weights, and they overlap by half. */
  addToPatches(x: number, y: number, share: number): void {
    for (let corner = 0; corner < 4; corner++) {
      const key = `${Math.floor(2 * x) + (corner & 1)} ${Math.floor(2 * y) + (corner >> 1)}`;
      const sum = (this.squares.get(key) ?? 0) + share;
      this.squares.set(key, sum);
      this.patch = Math.max(this.patch, sum);
    }
  }
}

/** A stretch of a scan line between two crossings. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly inShape: boolean;
  readonly inResult: boolean;
  /** The last owners that the line crossed. */
  readonly ring: number;
  readonly drawnFor: number;
}

/** The stretches in order, each of which is covered otherwise than the one before. */
function stretchesOf(crossings: ScanCrossing[]): Stretch[] {
  const stretches: Stretch[] = [];
  let [shape, result, lastRing, lastDrawnFor, from] = [0, 0, 0, 0, -Infinity];
  for (const crossing of crossings.sort((a, b) => a.x - b.x)) {
    const [inShape, inResult, ring, drawnFor] = [shape !== 0, result !== 0, lastRing, lastDrawnFor];
    shape += crossing.shape;
    result += crossing.result;
    if (crossing.shape) lastRing = crossing.owner;
    else lastDrawnFor = crossing.owner;
    if (inShape === (shape !== 0) && inResult === (result !== 0)) continue;
    stretches.push({ from, to: crossing.x, inShape, inResult, ring, drawnFor });
    from = crossing.x;
  }
  return stretches;
}

export interface Drawing {
  readonly lines: readonly Chain[];
  readonly solids: readonly Chain[];
  readonly style: StrokeStyle;
}

/** `lineParts` has the place in `axis.parts` of the part that each line was drawn for. */
export function* measureParts(
  axis: MedialAxis,
  { lines, solids, style }: Drawing,
  lineParts: readonly number[],
): Steps<Mismatch[]> {
  const { outline } = axis;
  const { weight } = style;
  const [spacing, flatness] = [SCAN_SPACING * outline.spacing, FLATNESS * outline.spacing];
  const rows = new Map<number, ScanCrossing[]>();
  const drawn: Ring[] = [];
  const draw = (ring: Ring, part: number): void =>
    addCrossings(rows, drawn[drawn.push(ring) - 1], spacing, false, part);
  outline.rings.forEach((ring, i) => addCrossings(rows, ring, spacing, true, i));
  const solidParts = partsAt(
    axis,
    solids.map(({ segments: [[x, y]] }) => [x, y]),
  );
  solids.forEach((chain, i) => draw(pointsOf(chain, flatness), solidParts[i]));
  for (let i = 0; i < lines.length; i++) {
    for (const ring of strokePolygons(pointsOf(lines[i], flatness), lines[i].closed, style))
      draw(ring, lineParts[i]);
    yield 0;
  }
  const drawnEdges = new EdgeIndex(drawn);
  const parts = axis.parts.map(() => new Mismatch());
  const owners = partsOfRings(axis);
  const covered = outline.rings.map(() => 0);
  for (const [row, crossings] of Array.from(rows)) {
    stretchesOf(crossings).forEach(({ from, to, inShape, inResult, ring, drawnFor }, i, all) => {
      const [mismatch, length, y] = [parts[inShape ? owners[ring] : drawnFor], to - from, row * spacing];
      if (inShape) mismatch.area += length;
      if (inShape === inResult) return;
      mismatch.differing += length;
      if (inResult) covered[ring] += length * spacing;
      const isFused =
        inResult && all[i - 1].inShape && all[i + 1]?.inShape && owners[all[i + 1].ring] !== owners[ring];
      const count = Math.ceil(length / spacing);
      const share = ((isFused ? FUSED : 1) * length * spacing) / count / weight ** 2;
      for (let k = 0; k < count && length > flatness; k++)
        mismatch.addToPatches((from + (length * (k + 0.5)) / count) / weight, y / weight, share);
      const other = inShape ? drawnEdges : outline.edges;
      for (let k = 0; k <= count && length > mismatch.worst.maxDistance / 4; k++) {
        const point = rotate([from + (length * k) / count, y], SCAN_ANGLE);
        if (other.nearest(point, mismatch.worst.maxDistance)) continue;
        mismatch.worst = { maxDistance: other.distanceTo(point, spacing), worstPoint: point };
      }
    });
    yield 0;
  }
  outline.rings.forEach((ring, i) => {
    const hole = -areaOf(ring);
    if (hole >= LOST_HOLE.leastArea * weight ** 2 && covered[i] >= LOST_HOLE.share * hole)
      parts[owners[i]].losesHole = true;
  });
  return parts;
}
