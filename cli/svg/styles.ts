// The cascade, for the few properties that decide whether a shape may be simplified and at what scale.
import { addToSheet, type Declaration, parseDeclarations, type Rule, type Sheet } from './css.js';
import { checkCss, stepCounter, withoutEmbeddedData } from './css-limits.js';
import { keysOf, type Selector, selectorReader } from './selectors.js';
import type { XmlElement } from './xml.js';

const MARKERS = ['marker-start', 'marker-mid', 'marker-end'] as const;

/** Properties that may also be written as attributes. */
const ATTRIBUTES = [
  ...MARKERS,
  'fill',
  'fill-opacity',
  'fill-rule',
  'stroke',
  'stroke-opacity',
  'stroke-linecap',
  'stroke-dasharray',
  'stroke-width',
  'stroke-linejoin',
  'stroke-miterlimit',
  'vector-effect',
  'overflow',
  'display',
  'visibility',
  'opacity',
  'transform',
  'transform-origin',
  'clip-path',
  'mask',
  'width',
  'height',
] as const;

const PROPERTIES = [...ATTRIBUTES, 'translate', 'rotate', 'scale', 'd', 'animation-name'] as const;

export type Property = (typeof PROPERTIES)[number];

const SHORTHANDS: ReadonlyMap<string, readonly Property[]> = new Map<string, readonly Property[]>([
  ['marker', MARKERS],
  ['mask-image', ['mask']],
  ['animation', ['animation-name']],
]);

export interface Style {
  /** The winner of the cascade, among the declarations that always apply. */
  readonly values: ReadonlyMap<Property, string>;
  /** The properties that CSS sets, which an attribute cannot override; true for those that are `!important`. */
  readonly declared: ReadonlyMap<Property, boolean>;
  /** What a property may become, by a state, a media query or a CSS animation. */
  readonly changes: readonly { readonly property: Property; readonly value: string }[];
}

export interface Styles {
  of(element: XmlElement): Style;
  /** Whether other rules might apply, to it or to others, if the element were a `path`. */
  dependOnName(element: XmlElement): boolean;
  /** Whether adding or removing an element might change the rules that apply to others. */
  readonly dependOnSiblings: boolean;
  /** The first `style` with an `@import`, which is not loaded. */
  readonly importer?: XmlElement;
}

interface IndexedRule extends Rule {
  readonly selector: Selector;
  readonly order: number;
}

/** Ranks above any specificity. */
const INLINE_RANK = 1e9;
const IMPORTANT_RANK = 1e10;

const NAMES_A_SHAPE =
  /(?:^|[^\w.#-])(?:path|polyline|polygon|line|circle|ellipse)(?![\w-])|\[\s*(?:d|points)\b|-of-type/;
const LOOKS_AT_SIBLINGS = /[+~]|:has|-child|-of-type/;

function propertiesSetBy({ property }: Declaration): readonly Property[] {
  return SHORTHANDS.get(property) ?? PROPERTIES.filter((known) => known === property);
}

function readSheets(elements: readonly XmlElement[]): Sheet {
  const sheet: Sheet = { rules: [], keyframes: new Map() };
  let length = 0;
  for (const { name, text, attributes } of elements) {
    if (name !== 'style') continue;
    const css = withoutEmbeddedData(text);
    length += css.length;
    checkCss(css, length);
    addToSheet(sheet, css, !/^(?:all|screen|)$/.test(attributes.get('media') ?? ''));
  }
  return sheet;
}

function inlineDeclarations(element: XmlElement): Declaration[] {
  const css = withoutEmbeddedData(element.attributes.get('style') ?? '');
  checkCss(css, css.length);
  return css === '' ? [] : parseDeclarations(css);
}

function cascade(
  element: XmlElement,
  rules: readonly IndexedRule[],
  keyframes: Sheet['keyframes'],
  spend: (steps: number) => void,
): Style {
  const values = new Map<Property, string>();
  const ranks = new Map<Property, number>();
  const declared = new Map<Property, boolean>();
  const changes: Style['changes'][number][] = [];
  const apply = (declaration: Declaration, specificity: number | 'sometimes'): void => {
    spend(1);
    for (const property of propertiesSetBy(declaration)) {
      if (specificity === 'sometimes') {
        changes.push({ property, value: declaration.value });
        continue;
      }
      const rank = specificity + (declaration.important ? IMPORTANT_RANK : 0);
      if (rank < (ranks.get(property) ?? 0)) continue;
      ranks.set(property, rank);
      declared.set(property, declaration.important);
      values.set(property, declaration.value);
    }
  };

  for (const property of ATTRIBUTES) {
    const value = element.attributes.get(property)?.trim();
    if (value) values.set(property, value);
  }
  for (const { declarations, selector, conditional } of rules) {
    const specificity = selector.certain && !conditional ? selector.specificity : 'sometimes';
    for (const declaration of declarations) apply(declaration, specificity);
  }
  for (const declaration of inlineDeclarations(element)) apply(declaration, INLINE_RANK);

  const animations = possibleValues({ values, changes }, 'animation-name').join(' ');
  for (const word of new Set(animations.split(/[\s,"']+/))) {
    for (const declaration of keyframes.get(word) ?? []) apply(declaration, 'sometimes');
  }
  return { values, declared, changes };
}

/** Every value that the property can have on the element itself. */
export function possibleValues({ values, changes }: Omit<Style, 'declared'>, property: Property): string[] {
  const usual = values.get(property);
  const others = changes.filter((change) => change.property === property).map(({ value }) => value);
  return usual === undefined ? others : [usual, ...others];
}

export function readStyles(elements: readonly XmlElement[]): Styles {
  const sheet = readSheets(elements);
  const spend = stepCounter();
  const readSelectors = selectorReader(spend);
  const rulesByKey = new Map<string, IndexedRule[]>();
  sheet.rules.forEach((rule, order) => {
    const declarations = rule.declarations.filter((declaration) => propertiesSetBy(declaration).length > 0);
    if (declarations.length === 0) return;
    for (const selector of readSelectors(rule.selectors)) {
      const rules = rulesByKey.get(selector.key) ?? [];
      rules.push({ ...rule, declarations, selector, order });
      rulesByKey.set(selector.key, rules);
    }
  });

  const byName = sheet.rules.map((rule) => rule.selectors).filter((list) => NAMES_A_SHAPE.test(list));
  const siblingsMatter = byName.some((list) => LOOKS_AT_SIBLINGS.test(list));
  const listsByName = byName.map(readSelectors);

  return {
    importer: elements.find(({ text }) => /@import\b/i.test(text)),
    dependOnSiblings: sheet.rules.some(({ selectors }) => LOOKS_AT_SIBLINGS.test(selectors)),
    of(element) {
      const rules = keysOf(element)
        .flatMap((key) => rulesByKey.get(key) ?? [])
        .filter((rule) => rule.selector.matches(element))
        .sort((a, b) => a.order - b.order);
      return cascade(element, rules, sheet.keyframes, spend);
    },
    dependOnName(element) {
      const attributes = new Map(element.attributes).set('d', '');
      attributes.delete('points');
      const asPath = { ...element, name: 'path', attributes };
      const rankIn = (list: Selector[], subject: XmlElement): number =>
        list.reduce(
          (best, { matches, specificity }) => (matches(subject) ? Math.max(best, specificity) : best),
          -1,
        );
      return siblingsMatter || listsByName.some((list) => rankIn(list, element) !== rankIn(list, asPath));
    },
  };
}
