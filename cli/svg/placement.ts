// Walks the document as a browser draws it, to learn where and how each shape is shown.
import { BattenError } from '../../shared/base/errors.js';
import { formatCount } from '../../shared/base/limits.js';
import { compose, type Transform, translation } from '../../shared/geometry/transform.js';
import { GEOMETRY_ATTRIBUTES } from './geometry.js';
import { MAX_INSTANCES, MAX_NESTING } from './limits.js';
import { IDENTITY } from './matrix.js';
import { possibleValues, type Style, type Styles } from './styles.js';
import { type Inherited, type Reason, REASONS, type Traits, traitsOf } from './traits.js';
import { fitViewBox, parseLength, parseViewBox, type Size } from './transforms.js';
import type { XmlElement } from './xml.js';

/** One time that a shape is drawn, clips or masks, or else where it stands. */
export interface Showing {
  /** From its own units to the document's pixels. In a marker, to the units of the marker's content. */
  readonly transform: Transform;
  /** The picture that it is part of: the root for the page, or a definition that the page does not use. */
  readonly scene: XmlElement;
  readonly role: 'painted' | 'cuts' | 'unused';
  /** Names the clips and masks that it is under, and the elements around it that may be hidden. */
  readonly hiddenBy: string;
  readonly inherited: Inherited;
  /** What percentages refer to. */
  readonly viewport: Size;
}

/** All the ways in which one shape is shown. */
export interface Usage {
  readonly showings: Showing[];
  readonly style: Style;
  reason?: Reason;
}

export interface Layout extends Size {
  readonly usages: ReadonlyMap<XmlElement, Usage>;
  readonly byId: ReadonlyMap<string, XmlElement>;
}

interface Context extends Showing {
  readonly reason?: Reason;
}

/** What browsers give a picture that states no size. */
const DEFAULT_SIZE: Size = { width: 300, height: 150 };

const SCALED_BY_USER = /^(?:pattern|marker|font|glyph|missing-glyph)$/;
const SHOWN_BY_REFERENCE = /^(?:defs|symbol|clipPath|mask|pattern|marker|font)$/;
const ANIMATIONS = /^(?:animate|animateTransform|set)$/;

/** A side that is missing or a percentage follows the `viewBox`, as the picture's natural size does. */
function documentSize(root: XmlElement, style: Style): Size {
  const box = parseViewBox(root.attributes.get('viewBox'));
  const [width, height] = (['width', 'height'] as const).map(
    (side) => parseLength(style.values.get(side), NaN) ?? parseLength(root.attributes.get(side), NaN),
  );
  if (!box) return { width: width ?? DEFAULT_SIZE.width, height: height ?? DEFAULT_SIZE.height };
  const scale = width !== undefined ? width / box.width : (height ?? box.height) / box.height;
  return { width: width ?? scale * box.width, height: height ?? scale * box.height };
}

function lengthOf(element: XmlElement | undefined, name: string, whole: number): number | undefined {
  return parseLength(element?.attributes.get(name), whole);
}

/** The context moved by the `x` and `y` of a `use`, `svg` or `symbol`. */
function shifted(context: Context, element: XmlElement): Context {
  const x = lengthOf(element, 'x', context.viewport.width) ?? 0;
  const y = lengthOf(element, 'y', context.viewport.height) ?? 0;
  return { ...context, transform: compose(context.transform, translation({ x, y })) };
}

/** The context inside an `svg` or `symbol`, whose size the `use` that shows it may set. */
function insideViewport(outer: Context, element: XmlElement, use?: XmlElement): Context {
  const side = (name: keyof Size): number => {
    const whole = outer.viewport[name];
    return lengthOf(use, name, whole) ?? lengthOf(element, name, whole) ?? whole;
  };
  const size = element.parent ? { width: side('width'), height: side('height') } : outer.viewport;
  const context = element.parent ? shifted(outer, element) : outer;
  const box = parseViewBox(element.attributes.get('viewBox'));
  if (!box) return { ...context, viewport: size };
  const fit = fitViewBox(box, size, element.attributes.get('preserveAspectRatio'));
  return { ...context, transform: compose(context.transform, fit), viewport: box };
}

function isScaledByUser({ name, attributes }: XmlElement): boolean {
  const units = attributes.get(name === 'mask' ? 'maskContentUnits' : 'clipPathUnits');
  return SCALED_BY_USER.test(name) || units === 'objectBoundingBox';
}

class Walk {
  readonly usages = new Map<XmlElement, Usage>();
  readonly byId = new Map<string, XmlElement>();
  private readonly animations = new Map<XmlElement, XmlElement[]>();
  private readonly traits = new Map<XmlElement, Traits>();
  /** The elements being visited: one that is reached again from inside itself is not drawn. */
  private readonly open = new Set<XmlElement>();
  /** Definitions met on the way, with the context that they stand in. */
  private readonly definitions = new Map<XmlElement, Context>();
  private readonly inheritedInside = new Map<XmlElement, Inherited>();
  private instances = 0;

  constructor(
    private readonly elements: readonly XmlElement[],
    private readonly styles: Styles,
  ) {
    for (const element of elements) {
      const id = element.attributes.get('id');
      if (id !== undefined && !this.byId.has(id)) this.byId.set(id, element);
    }
    for (const element of elements) {
      const target = ANIMATIONS.test(element.name) && (this.linkedBy(element) ?? element.parent);
      if (!target) continue;
      if (!this.animations.has(target)) this.animations.set(target, []);
      this.animations.get(target)?.push(element);
    }
  }

  run(size: Size): void {
    const [root] = this.elements;
    const page: Context = {
      transform: IDENTITY,
      scene: root,
      role: 'painted',
      hiddenBy: '',
      inherited: {},
      viewport: size,
    };
    this.visit(root, page);
    // What nothing here uses, such as the symbols of a sprite sheet, counts at its own size.
    for (const [element, context] of this.definitions) {
      if (this.traits.has(element) && !SCALED_BY_USER.test(element.name)) continue;
      const box = element.name === 'symbol' ? parseViewBox(element.attributes.get('viewBox')) : undefined;
      const transform = box || element.name === 'marker' ? IDENTITY : context.transform;
      // Plain shapes in one `defs` may be neighbours, as the regions of a map are.
      const scene = (!SHOWN_BY_REFERENCE.test(element.name) && element.parent) || element;
      this.visit(element, {
        ...context,
        transform,
        scene,
        role: element.name === 'clipPath' || element.name === 'mask' ? 'cuts' : 'unused',
        viewport: box ?? context.viewport,
      });
    }
    for (const element of this.elements) {
      const isGuide = element.name === 'textPath' || element.name === 'mpath';
      const target = (isGuide || element.name === 'feImage') && this.linkedBy(element);
      const reason = isGuide ? REASONS.guide : REASONS.relativeScale;
      if (target) this.visit(target, { ...page, scene: element, role: 'unused', reason });
    }
  }

  private linkedBy({ attributes }: XmlElement): XmlElement | undefined {
    const href = attributes.get('href')?.trim();
    return href?.startsWith('#') ? this.byId.get(href.slice(1)) : undefined;
  }

  private traitsOf(element: XmlElement, viewport: Size): Traits {
    let traits = this.traits.get(element);
    if (traits) return traits;
    const style = this.styles.of(element);
    traits = traitsOf(style, this.animations.get(element) ?? [], viewport);
    if (element.name === 'path' && possibleValues(style, 'd').length > 0) {
      traits = { ...traits, reason: REASONS.styledData };
    } else if (isScaledByUser(element)) traits = { ...traits, reason: REASONS.relativeScale };
    this.traits.set(element, traits);
    return traits;
  }

  private count(): void {
    if (++this.instances > MAX_INSTANCES) {
      throw new BattenError(
        `With each use, clip and mask, the file draws more than the limit of ${formatCount(MAX_INSTANCES)} elements.`,
      );
    }
    if (this.open.size === MAX_NESTING) {
      throw new BattenError(`With each use, elements are nested deeper than the limit of ${MAX_NESTING}.`);
    }
  }

  private visit(element: XmlElement, outer: Context, use?: XmlElement): void {
    this.count();
    if (this.open.has(element)) return;
    this.open.add(element);
    const traits = this.traitsOf(element, outer.viewport);
    let context: Context = {
      ...outer,
      transform:
        element.isSvg && traits.transform !== IDENTITY
          ? compose(outer.transform, traits.transform)
          : outer.transform,
      inherited: { ...outer.inherited, ...traits.inherited },
      hiddenBy: `${outer.hiddenBy}${traits.cutterNames}${traits.hides ? `<${element.start}` : ''}`,
      reason: outer.reason ?? traits.reason,
    };
    if (element.name === 'use') context = shifted(context, element);
    if (element.name === 'svg' || element.name === 'symbol') context = insideViewport(context, element, use);
    if (element.isSvg && GEOMETRY_ATTRIBUTES.has(element.name)) this.record(element, traits.style, context);

    for (const id of traits.cutters) {
      const cutter = this.byId.get(id);
      if (cutter) this.visit(cutter, { ...context, inherited: this.inheritedAt(cutter), role: 'cuts' });
      else this.count();
    }
    const used = element.name === 'use' && this.linkedBy(element);
    if (used) this.visit(used, context, element);
    for (const child of element.children) {
      if (element.name !== 'defs' && !SHOWN_BY_REFERENCE.test(child.name)) this.visit(child, context);
      else if (this.definitions.has(child)) this.count();
      else this.definitions.set(child, context);
    }
    this.open.delete(element);
  }

  /** A clip or mask inherits from where it stands, not from what it cuts. */
  private inheritedAt({ parent }: XmlElement): Inherited {
    if (!parent) return {};
    const known = this.inheritedInside.get(parent);
    if (known) return known;
    const own = traitsOf(this.styles.of(parent), [], DEFAULT_SIZE).inherited;
    const inherited = { ...this.inheritedAt(parent), ...own };
    this.inheritedInside.set(parent, inherited);
    return inherited;
  }

  private record(shape: XmlElement, style: Style, context: Context): void {
    const { inherited, reason } = context;
    const usage = this.usages.get(shape) ?? { showings: [], style };
    this.usages.set(shape, usage);
    usage.showings.push(context);
    usage.reason ??= reason;
    if (inherited['marker-mid']?.length) usage.reason ??= REASONS.midMarkers;
    if (inherited.stroke?.length && inherited['stroke-dasharray']?.length) usage.reason ??= REASONS.dashes;
  }
}

export function layOut(elements: readonly XmlElement[], styles: Styles): Layout {
  const size = documentSize(elements[0], styles.of(elements[0]));
  const walk = new Walk(elements, styles);
  walk.run(size);
  return { ...size, usages: walk.usages, byId: walk.byId };
}
