// How far a shape's stroke reaches from its joins and ends, in the shape's own units. Miters, flat caps and markers
// all turn with the path, so that a small change in its direction moves them far.
import { norm } from '../../shared/geometry/cubic.js';
import { stretchOf } from '../../shared/geometry/transform.js';
import type { Geometry } from './geometry.js';
import type { Pen } from './joins.js';
import { boundsUnder, IDENTITY } from './matrix.js';
import type { Layout, Showing, Usage } from './placement.js';
import { possibleValues, type Style, type Styles } from './styles.js';
import { idsIn } from './traits.js';
import { diagonalOf, fitViewBox, parseLength, parseViewBox, type Size } from './transforms.js';
import type { XmlElement } from './xml.js';

export interface StrokeReach {
  /** The different strokes with sharp joins that it is drawn with. */
  readonly pens: readonly Pen[];
  /** From each open end to the corners of its cap; 0 for round caps. */
  readonly capReach: number;
  /** From its first and its last point to the farthest that a marker draws; 0 where it has none. */
  readonly markerReach: readonly [start: number, end: number];
}

const DEFAULT_PEN: Pen = { width: 1, miterLimit: 4 };
const DEFAULT_MARKER_SIDE = 3;

/** Joins are checked under this many different strokes of one shape, which bounds the work. */
const MOST_PENS = 8;

/** A marker that does not turn needs only its place. Any reach above 0 keeps that. */
const PLACE_ONLY = 1e-9;

/** Also for a shape with no stroke, whose markers are still sized by it. */
export function strokeWidthOf({ inherited, viewport, transform }: Showing, style: Style): number {
  const width = Math.max(
    0,
    parseLength(inherited['stroke-width'], diagonalOf(viewport)) ?? DEFAULT_PEN.width,
  );
  return style.values.get('vector-effect') === 'non-scaling-stroke'
    ? width / (stretchOf(transform) || 1)
    : width;
}

/** Nothing if the joins are round, and so follow the path within any tolerance. */
function penOf({ inherited }: Showing, width: number): Pen | undefined {
  const join = inherited['stroke-linejoin'];
  if (join === 'round') return undefined;
  const miterLimit = parseLength(inherited['stroke-miterlimit'], NaN) ?? DEFAULT_PEN.miterLimit;
  return { width, miterLimit: join === 'bevel' ? 1 : miterLimit };
}

/** The reaches of one document's shapes. */
export class StrokeMeter {
  /** For each marker, the corners of the boxes round its shapes, in the units of its content. */
  private readonly contents = new Map<XmlElement, number[][]>();
  private readonly reaches = new Map<XmlElement, number>();

  constructor(
    private readonly layout: Layout,
    private readonly styles: Styles,
  ) {}

  /** Every shape must be added before any is measured, since it may be part of a marker. */
  add({ subpaths }: Geometry, { showings, style }: Usage): void {
    for (const showing of showings) {
      if (showing.scene.name !== 'marker') continue;
      const margin = showing.inherited.stroke?.length
        ? strokeWidthOf(showing, style) * stretchOf(showing.transform)
        : 0;
      const [left, top, right, bottom] = boundsUnder(showing.transform, subpaths);
      const boxes = this.contents.get(showing.scene) ?? [];
      boxes.push([left - margin, top - margin, right + margin, bottom + margin]);
      this.contents.set(showing.scene, boxes);
    }
  }

  measure({ showings, style }: Usage): StrokeReach {
    const pens: Pen[] = [];
    const markerReach: [number, number] = [0, 0];
    let capReach = 0;
    for (const showing of showings) {
      const { inherited, viewport } = showing;
      const width = strokeWidthOf(showing, style);
      (['marker-start', 'marker-end'] as const).forEach((property, side) => {
        const values = inherited[property];
        if (!values?.length) return;
        const reaches = idsIn(values).map((id) => this.markerReach(id, width, viewport));
        markerReach[side] = Math.max(markerReach[side], PLACE_ONLY, ...reaches.filter(Number.isFinite));
      });
      if (!inherited.stroke?.length) continue;
      const cap = inherited['stroke-linecap'];
      if (cap !== 'round') capReach = Math.max(capReach, (width / 2) * (cap === 'square' ? Math.SQRT2 : 1));
      const pen = pens.length < MOST_PENS ? penOf(showing, width) : undefined;
      if (pen && !pens.some((known) => known.width === width && known.miterLimit === pen.miterLimit))
        pens.push(pen);
    }
    return { pens, capReach, markerReach };
  }

  private markerReach(id: string, strokeWidth: number, viewport: Size): number {
    const marker = this.layout.byId.get(id);
    if (marker?.name !== 'marker' || !marker.attributes.get('orient')?.trim().startsWith('auto')) return 0;
    const reach = this.reaches.get(marker) ?? this.reachInMarkerUnits(marker, viewport);
    this.reaches.set(marker, reach);
    return reach * (marker.attributes.get('markerUnits') === 'userSpaceOnUse' ? 1 : strokeWidth);
  }

  /** From its reference point to the farthest corner of its viewport, or of its content if that may overflow. */
  private reachInMarkerUnits(marker: XmlElement, viewport: Size): number {
    const length = (name: string, whole: number): number | undefined =>
      parseLength(marker.attributes.get(name), whole);
    const width = length('markerWidth', viewport.width) ?? DEFAULT_MARKER_SIDE;
    const height = length('markerHeight', viewport.height) ?? DEFAULT_MARKER_SIDE;
    const box = parseViewBox(marker.attributes.get('viewBox'));
    const [[scaleX, , shiftX], [, scaleY, shiftY]] = box
      ? fitViewBox(box, { width, height }, marker.attributes.get('preserveAspectRatio'))
      : IDENTITY;
    const [x, y] = [length('refX', box?.width ?? width) ?? 0, length('refY', box?.height ?? height) ?? 0];
    const overflows = possibleValues(this.styles.of(marker), 'overflow').some((value) =>
      /visible|auto/.test(value),
    );
    const own = [-shiftX / scaleX, -shiftY / scaleY, (width - shiftX) / scaleX, (height - shiftY) / scaleY];
    return [own, ...((overflows && this.contents.get(marker)) || [])].reduce(
      (farthest, [left, top, right, bottom]) =>
        Math.max(
          farthest,
          norm(scaleX * Math.max(x - left, right - x), scaleY * Math.max(y - top, bottom - y)),
        ),
      0,
    );
  }
}
