import { BattenError } from '../../shared/base/errors.js';
import { formatCount, MAX_POINTS_PER_SELECTION } from '../../shared/base/limits.js';
import type { Transform } from '../../shared/geometry/transform.js';
import { decode, type Source } from './encoding.js';
import { type Geometry, readGeometry } from './geometry.js';
import type { Pen } from './joins.js';
import { isInvertible } from './matrix.js';
import { locator, type Note, type Place } from './place.js';
import { layOut, type Usage } from './placement.js';
import { readStyles, type Styles } from './styles.js';
import { type Reason, REASONS } from './traits.js';
import type { Size } from './transforms.js';
import { parseXml, type XmlElement } from './xml.js';

/** A `path`, `polyline` or `polygon` that has segments. Its geometry is in its own units. */
export interface SvgShape extends Geometry, Place {
  readonly element: XmlElement;
  /** To the document's pixels, for each time that it is drawn, clips or masks, or else for where it stands. */
  readonly transforms: readonly Transform[];
  /** Those of `transforms` at which it is itself painted. */
  readonly painted: readonly Transform[];
  /** A marker sits where it starts or ends, so even a smooth loop must keep its start. */
  readonly hasEndMarkers: boolean;
  /** The strokes with sharp joins that it is drawn with. */
  readonly pens: readonly Pen[];
  /** Why it must stay as it is, if it must. */
  readonly reason?: Reason;
}

/** Its size is in pixels. */
export interface SvgDocument extends Size {
  readonly source: Source;
  /** In document order. */
  readonly shapes: readonly SvgShape[];
  /** What could not be taken into account. */
  readonly notes: readonly Note[];
}

const ENTITY_REFERENCE = /&(?!#)/;

function reasonToKeep(element: XmlElement, usage: Usage, styles: Styles): Reason | undefined {
  if (usage.reason) return usage.reason;
  if (!usage.transforms.some(isInvertible)) return REASONS.flattened;
  if (element.name === 'path') return undefined;
  if (element.attributes.has('d')) return REASONS.strayData;
  return styles.dependOnName(element) ? REASONS.selectedByName : undefined;
}

/** Throws a `BattenError` for a file that cannot be read, and an `SvgError` where the fault has a place. */
export function readSvg(bytes: Uint8Array): SvgDocument {
  const source = decode(bytes);
  const { text } = source;
  const tree = parseXml(text);
  const styles = readStyles(tree.elements);
  const { width, height, usages } = layOut(tree.elements, styles);
  const placeOf = locator(text);
  const notes = [...tree.notes];
  if (styles.importer) {
    notes.push({ ...placeOf(styles.importer.start), message: 'The imported style sheet was not loaded.' });
  }

  const shapes: SvgShape[] = [];
  let points = 0;
  for (const element of tree.elements) {
    const usage = usages.get(element);
    if (!usage || !element.geometry) continue;
    const { value } = element.geometry;
    const geometry = readGeometry(text, element, value);
    for (const { segments, closed } of geometry.subpaths) points += segments.length + (closed ? 0 : 1);
    if (points > MAX_POINTS_PER_SELECTION) {
      throw new BattenError(
        `The file has more points than the limit of ${formatCount(MAX_POINTS_PER_SELECTION)}.`,
      );
    }
    if (geometry.subpaths.every(({ segments }) => segments.length === 0)) continue;
    const reason = ENTITY_REFERENCE.test(text.slice(value.start, value.end))
      ? REASONS.entity
      : reasonToKeep(element, usage, styles);
    const { transforms, painted, hasEndMarkers, pens } = usage;
    shapes.push({
      ...geometry,
      ...placeOf(element.start),
      element,
      transforms,
      painted,
      hasEndMarkers,
      pens,
      reason,
    });
  }
  return { source, width, height, shapes, notes };
}
