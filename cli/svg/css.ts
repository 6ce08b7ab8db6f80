// Style sheets and `style` attributes to flat lists of rules and declarations.
import type { Block, CssNode, DeclarationList, Raw, StyleSheet } from 'css-tree';
import parse from 'css-tree/parser';
import { BattenError } from '../../shared/base/errors.js';
import { MAX_STYLE_FAULTS } from './limits.js';

export interface Declaration {
  readonly property: string;
  readonly value: string;
  readonly important: boolean;
}

export interface Rule {
  readonly selectors: string;
  readonly declarations: readonly Declaration[];
  /** Inside `@media` or the like, so it may or may not apply. */
  readonly conditional: boolean;
}

export interface Sheet {
  readonly rules: Rule[];
  /** All that each `@keyframes` sets, by its name. */
  readonly keyframes: Map<string, Declaration[]>;
}

/** Values and selectors stay text: few are ever looked at. */
const SHALLOW = { parseValue: false, parseRulePrelude: false, parseAtrulePrelude: false };

function parseCss(css: string, context: 'stylesheet' | 'declarationList'): CssNode {
  let faults = 0;
  const onParseError = (): void => {
    if (++faults <= MAX_STYLE_FAULTS) return;
    throw new BattenError(`The CSS has more unreadable parts than the limit of ${MAX_STYLE_FAULTS}.`);
  };
  return parse(css, { ...SHALLOW, context, onParseError });
}

function rawText(node: CssNode | null): string {
  return ((node as Raw | null)?.value ?? '').replace(/\/\*[^]*?(?:\*\/|$)/g, ' ').trim();
}

function declarationsOf(block: Block | DeclarationList): Declaration[] {
  return block.children.toArray().flatMap((node) => {
    if (node.type !== 'Declaration') return [];
    const property = node.property.toLowerCase().replace(/^-webkit-/, '');
    return { property, value: rawText(node.value), important: node.important !== false };
  });
}

export function parseDeclarations(style: string): Declaration[] {
  return declarationsOf(parseCss(style, 'declarationList') as DeclarationList);
}

/** Nested rules deeper than this, whose selectors could double at each level, count as matching anything. */
const LONGEST_NESTED_SELECTOR = 1000;

function nestedSelectors(outer: string | undefined, inner: string): string {
  if (outer === undefined) return inner;
  if (outer.length * inner.length > LONGEST_NESTED_SELECTOR ** 2 || outer.length > LONGEST_NESTED_SELECTOR) {
    return ':unknown';
  }
  return (inner.includes('&') ? inner : `& :is(${inner})`).replaceAll('&', () => `:is(${outer})`);
}

function addBlock(sheet: Sheet, block: Block | StyleSheet, conditional: boolean, selectors?: string): void {
  if (block.type === 'Block' && selectors !== undefined) {
    sheet.rules.push({ selectors, declarations: declarationsOf(block), conditional });
  }
  for (const node of block.children) {
    if (node.type === 'Rule') {
      addBlock(sheet, node.block, conditional, nestedSelectors(selectors, rawText(node.prelude)));
    } else if (node.type === 'Raw' && selectors !== undefined && node.value.includes('{')) {
      // The parser passes over a nested rule that does not start with `&`.
      addBlock(sheet, parseCss(node.value, 'stylesheet') as StyleSheet, conditional, selectors);
    } else if (node.type === 'Atrule' && node.block) {
      if (!/keyframes$/i.test(node.name)) addBlock(sheet, node.block, true, selectors);
      else {
        const frames = node.block.children.toArray();
        const set = frames.flatMap((frame) => (frame.type === 'Rule' ? declarationsOf(frame.block) : []));
        sheet.keyframes.set(rawText(node.prelude).replace(/["']/g, ''), set);
      }
    }
  }
}

/** Adds the rules of `css` to `sheet`. As in a browser, what is broken is passed over. */
export function addToSheet(sheet: Sheet, css: string, conditional: boolean): void {
  addBlock(sheet, parseCss(css, 'stylesheet') as StyleSheet, conditional);
}
