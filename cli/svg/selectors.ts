// CSS selectors matched against the element tree, within a limit on the work.
import { compile, type Options } from 'css-select';
import { isTraversal, parse, type Selector as Token, SelectorType } from 'css-what';
import type { XmlElement } from './xml.js';

export interface Selector {
  /** Whether it can ever match the element. */
  readonly matches: (element: XmlElement) => boolean;
  /** False when a match also needs something unknown here, such as `:hover`. */
  readonly certain: boolean;
  readonly specificity: number;
  /** One of `keysOf` each element that it matches, so that most selectors need not be tried. */
  readonly key: string;
}

const ANY_ELEMENT = '*';
const UNIVERSAL: Token = { type: SelectorType.Universal, namespace: null };

/** The pseudo-classes that the tree alone decides. */
const STRUCTURAL = /^(?:root|not|is|where|(?:first|last|only|nth|nth-last)-(?:child|of-type))$/;

/** Specificity as one number, with room for a thousand of each lesser kind. */
const [ID_WEIGHT, CLASS_WEIGHT, TYPE_WEIGHT] = [1e6, 1e3, 1];

export function keysOf({ attributes }: XmlElement): string[] {
  const classes = attributes.get('class')?.split(/\s+/) ?? [];
  return [ANY_ELEMENT, `id ${attributes.get('id')}`, ...new Set(classes.map((name) => `class ${name}`))];
}

function keyOf(tokens: readonly Token[]): string {
  for (const token of tokens.slice(tokens.findLastIndex(isTraversal) + 1)) {
    // Only the shorthands `.name` and `#name` are marked 'quirks'.
    if (token.type === SelectorType.Attribute && token.ignoreCase === 'quirks') {
      return `${token.name} ${token.value}`;
    }
  }
  return ANY_ELEMENT;
}

function isStructural(token: Token): boolean {
  if (token.type !== SelectorType.Pseudo) return token.type !== SelectorType.PseudoElement;
  return STRUCTURAL.test(token.name) && (!Array.isArray(token.data) || token.data.flat().every(isStructural));
}

function specificityOf(tokens: readonly Token[]): number {
  const weightOf = (token: Token): number => {
    if (token.type === SelectorType.Tag) return TYPE_WEIGHT;
    if (token.type === SelectorType.Attribute) {
      return token.name === 'id' && token.ignoreCase === 'quirks' ? ID_WEIGHT : CLASS_WEIGHT;
    }
    if (token.type !== SelectorType.Pseudo || token.name === 'where') return 0;
    return Array.isArray(token.data) ? Math.max(...token.data.map(specificityOf)) : CLASS_WEIGHT;
  };
  return tokens.reduce((total, token) => total + weightOf(token), 0);
}

function treeAdapter(spend: (steps: number) => void): Options<XmlElement, XmlElement>['adapter'] {
  const counted = <Value>(value: Value, steps = 1): Value => (spend(steps), value);
  return {
    isTag: (node): node is XmlElement => node !== null,
    getName: (element) => counted(element.name),
    getAttributeValue: (element, name) => counted(element.attributes.get(name)),
    hasAttrib: (element, name) => counted(element.attributes.has(name)),
    getParent: (element) => counted(element.parent),
    getChildren: (element) => element.children,
    getSiblings: (element) => counted(element.parent?.children ?? [element], element.parent?.children.length),
    getText: (element) => element.text,
    removeSubsets: (elements) => elements,
  };
}

/** A reader of selector lists for one document. What it cannot read counts as a possible match for anything. */
export function selectorReader(spend: (steps: number) => void): (list: string) => Selector[] {
  const options = { xmlMode: true, relativeSelector: false, adapter: treeAdapter(spend) };
  const toSelector = (tokens: Token[]): Selector => {
    const described = { certain: tokens.every(isStructural), specificity: specificityOf(tokens) };
    const key = keyOf(tokens);
    const test = compile([tokens.map((token) => (isStructural(token) ? token : UNIVERSAL))], options);
    return { ...described, key, matches: (element) => (spend(1), test(element)) };
  };
  return (list) => {
    try {
      return parse(list).map(toSelector);
    } catch {
      return [{ ...toSelector([UNIVERSAL]), certain: false }];
    }
  };
}
