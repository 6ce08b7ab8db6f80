// `batten/svgo`: a plugin for SVGO 4. SVGO's tree is written out as text for the command's own reader, and the changes
// to its elements are made in the tree. Whatever is exported here keeps working in every later release.
import { BattenError, quote } from '../../shared/base/errors.js';
import { finish } from '../../shared/base/steps.js';
import { checkObject } from '../../shared/simplify/options.js';
import { readSvg } from '../svg/document.js';
import { type CheckedSvgOptions, checkSvgOptions, type SvgOptions } from '../svg/options.js';
import { SvgError } from '../svg/place.js';
import type { SvgReport } from '../svg/report.js';
import { changeFor, escaped, rewriteSvg } from '../svg/rewrite.js';
import { reportOn, reviseSteps } from '../svg/simplify.js';
import { WITH_TEXT } from '../svg/xml.js';

export interface SvgoPluginOptions extends SvgOptions {
  /** Called for each file, with its path if SVGO knows it. Without it, notes on shapes that were left are not shown. */
  readonly onReport?: (report: SvgReport, path: string | undefined) => void;
}

/** As much of SVGO's tree as is used here, so that these types need no package. */
export interface SvgoNode {
  type: string;
  name?: string;
  value?: string;
  attributes?: Record<string, string>;
  children?: SvgoNode[];
}

export interface SvgoPlugin {
  name: string;
  fn: (root: SvgoNode, params: unknown, info: { path?: string; multipassCount?: number }) => void;
}

/** The tree as text with each element on a line of its own, so that line n is the nth of `elements`. */
function serialise(root: SvgoNode): { text: string; elements: SvgoNode[] } {
  const parts: string[] = [];
  const elements: SvgoNode[] = [];
  const write = (node: SvgoNode, parent?: SvgoNode): void => {
    const { type, name, value = '', attributes = {}, children = [] } = node;
    if (type === 'instruction' && name === 'xml-stylesheet') parts.push('<?xml-stylesheet?>');
    if ((type === 'text' || type === 'cdata') && WITH_TEXT.includes(parent?.name?.replace(/^.*:/, '') ?? ''))
      parts.push(escaped(value));
    // A comment may hold a tracer's signature, which is in its words alone.
    if (type === 'comment') parts.push(`<!--${value.replace(/\W+/g, ' ')}-->`);
    if (type !== 'element') return;
    const written = Object.entries(attributes).map(
      ([key, text]) => ` ${key}="${escaped(String(text ?? ''))}"`,
    );
    parts.push(`${elements.push(node) > 1 ? '\n' : ''}<${name}${written.join('')}>`);
    for (const child of children) write(child, node);
    parts.push(`</${name}>`);
  };
  for (const child of root.children ?? []) write(child);
  return { text: parts.join(''), elements };
}

function simplifyTree(
  root: SvgoNode,
  text: string,
  nodes: readonly SvgoNode[],
  checked: CheckedSvgOptions,
): () => SvgReport {
  const document = readSvg(text);
  const revision = finish(reviseSteps(document, checked));
  const removed = new Set<SvgoNode>();
  for (const [shape, replacement] of revision.replacements) {
    const node = nodes[shape.line - 1];
    const { name, attributes } = changeFor(shape, replacement);
    if (name === undefined) removed.add(node);
    else node.name = node.name?.replace(/[^:]+$/, name);
    const own = (node.attributes ??= {});
    for (const [attribute, value] of attributes) {
      if (value === undefined) delete own[attribute];
      else own[attribute] = value;
    }
  }
  if (removed.size > 0)
    for (const node of [root, ...nodes])
      node.children = node.children?.filter((child) => !removed.has(child));
  return () => reportOn(revision, checked, rewriteSvg(document, revision.replacements).length);
}

/** A plugin for SVGO's `plugins` list. Unlike `simplifySvg`, it takes only changes that save bytes by default. */
export function batten(options: SvgoPluginOptions = {}): SvgoPlugin {
  checkObject('The options', options);
  const { onReport, ...given } = options;
  if (onReport !== undefined && typeof onReport !== 'function')
    throw new BattenError(`onReport must be a function, but got ${quote(onReport)}.`);
  // These two are asked for in spite of the bytes that they may cost.
  const onlySmaller = given.onlySmaller ?? !(given.extremes || given.linesOnly);
  const checked = checkSvgOptions({ ...given, onlySmaller });
  return {
    name: 'batten',
    fn(root, _, { path, multipassCount = 0 }) {
      // Each further pass would add its error to that of the first.
      if (multipassCount > 0) return;
      const { text, elements } = serialise(root);
      try {
        const report = simplifyTree(root, text, elements, checked);
        onReport?.(report(), path);
      } catch (error) {
        if (!(error instanceof SvgError)) throw error;
        const { name, attributes } = elements[error.place.line - 1] ?? {};
        const id = attributes?.id === undefined ? '' : ` ${quote(attributes.id)}`;
        throw new BattenError(
          `${path ? `${path}: ` : ''}element ${error.place.line}, ${name}${id}: ${error.message}`,
        );
      }
    },
  };
}

export default batten;
