// Points inside a filled shape, and how deep each lies.
import Flatbush from 'flatbush';
import type { Steps } from '../../base/steps.js';
import { flatten, lengthOf, type Polyline } from '../../geometry/polyline.js';
import type { FilledShape } from '../input.js';
import { distanceBetween, type Place } from '../strands/statistics.js';

/** Outlines are flattened to within this share of the diagonal. */
const FLATNESS = 5e-5;

/** The area is first estimated on this many rows. */
const PILOT_ROWS = 400;

/** Points across a stroke of the mean width, which leaves two for a hairline a quarter as wide. */
const POINTS_ACROSS = 8;

/** Bounds on the work for a shape that is very long for its width. */
const MOST_POINTS = 120_000;
const MOST_ROWS = 20_000;

interface Outline {
  readonly loops: readonly Polyline[];
  readonly evenOdd: boolean;
}

type Interval = [from: number, to: number];

/** Where the loops cross each row, and which way. Row r is at (r + ½) · spacing. */
function crossingsOf(
  loops: readonly Polyline[],
  spacing: number,
): Map<number, { x: number; turn: number }[]> {
  const rows = new Map<number, { x: number; turn: number }[]>();
  for (const { x, y, count } of loops) {
    for (let i = count - 1, j = 0; j < count; i = j++) {
      const [from, to] = [Math.ceil(y[i] / spacing - 0.5), Math.ceil(y[j] / spacing - 0.5)];
      for (let row = Math.min(from, to); row < Math.max(from, to); row++) {
        const share = ((row + 0.5) * spacing - y[i]) / (y[j] - y[i]);
        const crossing = { x: x[i] + share * (x[j] - x[i]), turn: Math.sign(to - from) };
        if (!rows.get(row)?.push(crossing)) rows.set(row, [crossing]);
      }
    }
  }
  return rows;
}

/** The stretches of each row that lie in any of the shapes. Shapes that touch or overlap make one stretch. */
function scan(outlines: readonly Outline[], spacing: number): [row: number, spans: Interval[]][] {
  const rows = new Map<number, Interval[]>();
  for (const { loops, evenOdd } of outlines) {
    for (const [row, crossings] of crossingsOf(loops, spacing)) {
      const spans = rows.get(row) ?? [];
      let winding = 0;
      crossings
        .sort((a, b) => a.x - b.x)
        .forEach(({ x, turn }, i) => {
          if ((evenOdd ? winding % 2 : winding) !== 0 && x > crossings[i - 1].x)
            spans.push([crossings[i - 1].x, x]);
          winding += turn;
        });
      rows.set(row, spans);
    }
  }
  const united = Array.from(rows, ([row, spans]): [number, Interval[]] => {
    const union: Interval[] = [];
    for (const span of spans.sort((a, b) => a[0] - b[0])) {
      const last = union[union.length - 1];
      if (last && span[0] <= last[1] + spacing / 20) last[1] = Math.max(last[1], span[1]);
      else union.push(span);
    }
    return [row, union];
  });
  return united.sort((a, b) => a[0] - b[0]);
}

export interface Interior {
  /** On a square grid, each with its distance from the edge. */
  readonly points: readonly (Place & { readonly depth: number })[];
  readonly spacing: number;
  /** The distance from the edge; 0 outside. */
  readonly depthAt: (place: Place) => number;
}

/** Samples the union of the shapes; nothing if they have no area. */
export function* sampleInterior(
  shapes: readonly FilledShape[],
  diagonal: number,
): Steps<Interior | undefined> {
  const outlines = shapes.map(({ loops, windingRule }) => ({
    loops: loops
      .filter((loop) => loop.segments.length > 0)
      .map((loop) => flatten(loop.segments, true, FLATNESS * diagonal)),
    evenOdd: windingRule === 'EVENODD',
  }));
  const transposed = outlines.map((o) => ({
    ...o,
    loops: o.loops.map((loop) => ({ ...loop, x: loop.y, y: loop.x })),
  }));
  const pilot = diagonal / PILOT_ROWS;
  // A hairline along the rows can fall between them, but not between the columns too.
  let area = 0;
  for (const [, spans] of scan(outlines, pilot).concat(scan(transposed, pilot))) {
    for (const [from, to] of spans) area += ((to - from) * pilot) / 2;
  }
  let perimeter = 0;
  for (const { loops } of outlines) for (const loop of loops) perimeter += lengthOf(loop);
  if (area <= (FLATNESS * diagonal) ** 2) return undefined;
  const width = (2 * area) / perimeter;
  const spacing = Math.max(width / POINTS_ACROSS, Math.sqrt(area / MOST_POINTS), diagonal / MOST_ROWS);

  // The edge is where the scans enter and leave, so an outline that lies inside another shape is no edge.
  const edge: Place[] = [];
  const rows = new Map(scan(outlines, spacing / 2));
  for (const [row, spans] of rows) {
    for (const span of spans) for (const x of span) edge.push({ x, y: ((row + 0.5) * spacing) / 2 });
  }
  for (const [column, spans] of scan(transposed, spacing / 2)) {
    for (const span of spans) for (const y of span) edge.push({ x: ((column + 0.5) * spacing) / 2, y });
  }
  if (edge.length === 0) return undefined;
  const index = new Flatbush(edge.length);
  for (const { x, y } of edge) index.add(x, y);
  index.finish();
  const fromEdge = (place: Place): number =>
    distanceBetween(place, edge[index.neighbors(place.x, place.y, 1)[0]]);
  const depthAt = (place: Place): number =>
    rows.get(Math.floor((2 * place.y) / spacing))?.some(([from, to]) => place.x >= from && place.x <= to)
      ? fromEdge(place)
      : 0;

  const points: Interior['points'][number][] = [];
  for (const [row, spans] of scan(outlines, spacing)) {
    for (const [from, to] of spans) {
      for (let column = Math.ceil(from / spacing - 0.5); (column + 0.5) * spacing < to; column++) {
        const place = { x: (column + 0.5) * spacing, y: (row + 0.5) * spacing };
        if (points.push({ x: place.x, y: place.y, depth: fromEdge(place) }) % 256 === 0) yield 0;
      }
    }
  }
  return { points, spacing, depthAt };
}
