import { BattenError } from '../../shared/base/errors.js';
import { formatCount, MAX_POINTS_PER_SELECTION } from '../../shared/base/limits.js';
import { pointCount } from './counts.js';
import { stretchOf, type Transform } from '../../shared/geometry/transform.js';
import { decode, type Source, sourceOf } from './encoding.js';
import { type Geometry, offsetInFile, readGeometry, vertexAttribute } from './geometry.js';
import { isInvertible } from './matrix.js';
import { locator, type Note, type Place } from './place.js';
import { layOut, type Showing, type Usage } from './placement.js';
import { isSignedByTracer } from './signature.js';
import { StrokeMeter, type StrokeReach } from './strokes.js';
import { readStyles, type Style, type Styles } from './styles.js';
import { type Reason, REASONS } from './traits.js';
import type { Size } from './transforms.js';
import { attributeSpans, parseXml, type XmlElement } from './xml.js';

/** An element that has segments, or broken data. Its geometry is in its own units. */
export interface SvgShape extends Geometry, Place, StrokeReach {
  readonly element: XmlElement;
  readonly style: Style;
  readonly showings: readonly Showing[];
  /** The one at which it is largest, and on the page if it is there at all. */
  readonly showing: Showing;
  /** To the document's pixels, for each showing. */
  readonly transforms: readonly Transform[];
  /** Those of `transforms` at which it is itself painted. */
  readonly painted: readonly Transform[];
  /** Why it must stay as it is, if it must. */
  readonly reason?: Reason;
  /** What is wrong with its data, and where. */
  readonly fault?: Note;
}

/** Its size is in pixels. */
export interface SvgDocument extends Size {
  readonly source: Source;
  /** In document order, so the root is first. */
  readonly elements: readonly XmlElement[];
  readonly byId: ReadonlyMap<string, XmlElement>;
  /** Each `path`, `polyline` and `polygon`, in document order. */
  readonly shapes: readonly SvgShape[];
  /** Each `line`, `rect`, `circle` and `ellipse`, in document order. They have no points to spare. */
  readonly basicShapes: readonly SvgShape[];
  /** Whether adding or removing an element might restyle others. */
  readonly stylesDependOnSiblings: boolean;
  /** A tracer says in the file that it wrote it. */
  readonly isTraced: boolean;
  /** What could not be taken into account. */
  readonly notes: readonly Note[];
}

const ENTITY_REFERENCE = /&(?!#)/;

/** Showings within this factor of each other are equally large, so that neighbours all choose the same one. */
const SAME_SIZE = 1 + 1e-6;

function reasonToKeep(element: XmlElement, usage: Usage, styles: Styles): Reason | undefined {
  if (usage.reason) return usage.reason;
  if (!usage.showings.some(({ transform }) => isInvertible(transform))) return REASONS.flattened;
  if (element.name === 'path') return undefined;
  if (element.attributes.has('d')) return REASONS.strayData;
  return styles.dependOnName(element) ? REASONS.selectedByName : undefined;
}

function mainShowing(showings: readonly Showing[]): Showing {
  if (showings.length === 1) return showings[0];
  const usable = showings.filter(({ transform }) => isInvertible(transform));
  return usable.reduce(
    (best, each) =>
      each.scene === best.scene && stretchOf(each.transform) > SAME_SIZE * stretchOf(best.transform)
        ? each
        : best,
    usable[0] ?? showings[0],
  );
}

/**
 * Bytes are decoded as the file says, and text is taken as it is. Throws a `BattenError` for a file that cannot be
 * read, and an `SvgError` where the fault has a place.
 */
export function readSvg(input: Uint8Array | string): SvgDocument {
  const source = typeof input === 'string' ? sourceOf(input) : decode(input);
  const { text } = source;
  const tree = parseXml(text);
  const { elements } = tree;
  const styles = readStyles(elements);
  const layout = layOut(elements, styles);
  const placeOf = locator(text);
  const notes = [...tree.notes];
  if (styles.importer) {
    notes.push({ ...placeOf(styles.importer.start), message: 'The imported style sheet was not loaded.' });
  }

  const meter = new StrokeMeter(layout, styles);
  const read: [Omit<SvgShape, keyof StrokeReach>, Usage][] = [];
  let points = 0;
  for (const element of elements) {
    const usage = layout.usages.get(element);
    if (!usage) continue;
    const { showings, style } = usage;
    const showing = mainShowing(showings);
    const geometry = readGeometry(element, showing.viewport);
    const { d, subpaths, arcError, commands, fault } = geometry;
    const attribute = vertexAttribute(element);
    const value = attribute && attributeSpans(text, element).get(attribute)?.value;
    if ((points += pointCount(subpaths)) > MAX_POINTS_PER_SELECTION) {
      throw new BattenError(
        `The file has more points than the limit of ${formatCount(MAX_POINTS_PER_SELECTION)}.`,
      );
    }
    if (subpaths.some(({ segments }) => segments.length > 0)) meter.add(geometry, usage);
    else if (!fault || !value) continue;
    const hasEntity = value && ENTITY_REFERENCE.test(text.slice(value.start, value.end));
    const { line, column } = placeOf(element.start);
    const shape = {
      d,
      subpaths,
      arcError,
      commands,
      line,
      column,
      element,
      style,
      showings,
      showing,
      transforms: showings.map(({ transform }) => transform),
      painted: showings.filter(({ role }) => role === 'painted').map(({ transform }) => transform),
      reason: fault ? REASONS.faulty : hasEntity ? REASONS.entity : reasonToKeep(element, usage, styles),
      fault: fault && value && { ...placeOf(offsetInFile(text, value, fault.index)), message: fault.message },
    };
    read.push([shape, usage]);
  }
  const all = read.map(([shape, usage]) => Object.assign(shape, meter.measure(usage)));
  return {
    source,
    width: layout.width,
    height: layout.height,
    elements,
    byId: layout.byId,
    shapes: all.filter(({ element }) => vertexAttribute(element)),
    basicShapes: all.filter(({ element }) => !vertexAttribute(element)),
    stylesDependOnSiblings: styles.dependOnSiblings,
    isTraced: isSignedByTracer(tree),
    notes,
  };
}

/** The shapes and those basic shapes that have one of these names, in document order. */
export function shapesWith({ shapes, basicShapes }: SvgDocument, names: readonly string[]): SvgShape[] {
  const named = basicShapes.filter(({ element }) => names.includes(element.name));
  return [...shapes, ...named].sort((a, b) => a.element.start - b.element.start);
}
