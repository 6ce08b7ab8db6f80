// What each element's styles and animations mean for the shapes in it.
import { compose, invert, stretchOf, type Transform, translation } from '../../shared/geometry/transform.js';
import { IDENTITY } from './matrix.js';
import { possibleValues, type Property, type Style } from './styles.js';
import { parseLength, parseTransform, type Size } from './transforms.js';
import type { XmlElement } from './xml.js';

/** Why a shape is left as it is. Each finishes the sentence "Left as it is: …". */
export const REASONS = {
  midMarkers: 'it has a marker on every vertex',
  dashes: 'its dashes would move',
  animated: 'its vertices are animated',
  styledData: 'CSS sets its path data',
  guide: 'text or a motion follows it',
  strayData: 'curves would make it a path, and it already has an attribute "d"',
  entity: 'its vertices are written with an entity',
  selectedByName: 'curves would make it a path, and a style sheet selects by element name',
  changingScale: 'its scale is animated, or changes with a state',
  unreadableTransform: 'a transform on it or around it could not be read',
  relativeScale: 'it is part of a pattern, marker, glyph or filter, or is sized by a bounding box',
  faulty: 'its geometry is broken or past a limit',
  flattened: 'its transform leaves it no area',
} as const;

export type Reason = (typeof REASONS)[keyof typeof REASONS];

/** The inherited properties of which every possible value counts, and whose `none` turns something off. */
const SWITCHES = ['marker-start', 'marker-mid', 'marker-end', 'fill', 'stroke', 'stroke-dasharray'] as const;

/** Those of which the usual value counts. */
const SETTINGS = [
  'fill-opacity',
  'fill-rule',
  'stroke-opacity',
  'stroke-width',
  'stroke-linecap',
  'stroke-linejoin',
  'stroke-miterlimit',
] as const;

/** A switch has no value when it is off, one when it is constant, and more when a state or animation changes it. */
export type Inherited = Partial<
  Record<(typeof SWITCHES)[number], readonly string[]> & Record<(typeof SETTINGS)[number], string>
>;

export const DEFAULT_FILL = ['#000'];

export interface Traits {
  readonly style: Style;
  readonly transform: Transform;
  /** What the element sets, for itself and its content. */
  readonly inherited: Inherited;
  /** The ids of its clips and masks. */
  readonly cutters: readonly string[];
  /** Names its clips and masks; empty if it has none. */
  readonly cutterNames: string;
  /** It may be hidden, with all that is in it. */
  readonly hides: boolean;
  /** Holds for everything in it. */
  readonly reason?: Reason;
}

/** In the order that CSS applies them. */
const TRANSFORMS = ['translate', 'rotate', 'scale', 'transform'] as const;

const HIDING = ['display', 'visibility', 'opacity'] as const;
const HIDDEN = /^(?:none|hidden|collapse|0)$/i;

/** Matrices are written with about six digits. */
const RIGID_SLACK = 1e-5;

function isRigid(matrix: Transform | undefined): boolean {
  return matrix !== undefined && Math.max(stretchOf(matrix), stretchOf(invert(matrix))) < 1 + RIGID_SLACK;
}

function transformOf(style: Style, viewport: Size): Pick<Traits, 'transform' | 'reason'> {
  const read = (property: Property, value: string): Transform | undefined =>
    parseTransform(property === 'transform' || value === 'none' ? value : `${property}(${value})`, viewport);
  let transform = IDENTITY;
  let reason: Reason | undefined;
  for (const property of TRANSFORMS) {
    const own = read(property, style.values.get(property) ?? 'none');
    if (!own) reason = REASONS.unreadableTransform;
    else if (own !== IDENTITY) transform = compose(transform, own);
    const changes = style.changes.some((change) => change.property === property);
    if (changes && !possibleValues(style, property).every((value) => isRigid(read(property, value)))) {
      reason ??= REASONS.changingScale;
    }
  }
  const origin = style.values.get('transform-origin');
  return { transform: origin ? about(origin, transform, viewport) : transform, reason };
}

/** The origin only moves a shape, so misreading a rare form of it cannot spoil the tolerance. */
function about(origin: string, transform: Transform, viewport: Size): Transform {
  const words = origin.split(/\s+/, 2);
  if (/top|bottom/.test(words[0]) || /left|right/.test(words[1])) words.unshift(words[1] ?? 'center');
  const offset = (word: string | undefined, whole: number): number => {
    if (word === undefined || word === 'center') return whole / 2;
    return word === 'right' || word === 'bottom' ? whole : (parseLength(word, whole) ?? 0);
  };
  const [x, y] = [offset(words[0], viewport.width), offset(words[1], viewport.height)];
  return compose(compose(translation({ x, y }), transform), translation({ x: -x, y: -y }));
}

function inheritedOf(style: Style, animated: ReadonlySet<string | undefined>): Inherited {
  const isSet = (value: string): boolean => !/^(?:none|initial|inherit|unset|0)$/i.test(value);
  const inherited: Inherited = {};
  for (const property of SWITCHES) {
    const usual = style.values.get(property);
    const values = [...(usual === undefined ? ['inherit'] : []), ...possibleValues(style, property)];
    if (animated.has(property)) values.push('animated');
    if (values.some(isSet)) inherited[property] = values;
    else if (property === 'fill' && usual === 'initial') inherited.fill = DEFAULT_FILL;
    else if (/^(?:none|initial|0)$/i.test(usual ?? '')) inherited[property] = [];
  }
  for (const property of SETTINGS) {
    const value = style.values.get(property);
    if (value && value !== 'inherit') inherited[property] = value;
  }
  return inherited;
}

function rescales(animation: XmlElement, transform: Transform): boolean {
  const { attributes, name } = animation;
  const attribute = attributes.get('attributeName');
  if (attribute !== 'transform') return attribute === 'viewBox';
  const moves = name === 'animateTransform' && /^(?:translate|rotate|)$/.test(attributes.get('type') ?? '');
  return !moves || !(attributes.get('additive') === 'sum' || isRigid(transform));
}

/** The ids that `url(#id)` names in these values. */
export function idsIn(values: readonly string[]): string[] {
  return Array.from(values.join().matchAll(/url\(\s*["']?#([^"')\s]+)/gi), ([, id]) => id);
}

/** `animations` are the SMIL elements that target the element. */
export function traitsOf(style: Style, animations: readonly XmlElement[], viewport: Size): Traits {
  const animated = new Set(animations.map(({ attributes }) => attributes.get('attributeName')));
  const { transform, reason } = transformOf(style, viewport);
  const links = [...possibleValues(style, 'clip-path'), ...possibleValues(style, 'mask')];
  const cutters = idsIn(links);
  const reasonOfAnimation = (): Reason | undefined => {
    if (animated.has('d') || animated.has('points')) return REASONS.animated;
    return animations.some((each) => rescales(each, transform)) ? REASONS.changingScale : undefined;
  };
  return {
    style,
    transform,
    inherited: inheritedOf(style, animated),
    cutters,
    cutterNames: cutters.map((id) => `#${id}`).join(''),
    hides: HIDING.some((property) => possibleValues(style, property).some((value) => HIDDEN.test(value))),
    reason: reason ?? reasonOfAnimation(),
  };
}
