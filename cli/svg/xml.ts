// Text to a tree of elements that know where they stand in it.
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { quote } from '../../shared/base/errors.js';
import { formatCount } from '../../shared/base/limits.js';
import { entityTable } from './entities.js';
import { MAX_ATTRIBUTES, MAX_ATTRIBUTES_PER_ELEMENT, MAX_ELEMENTS, MAX_NESTING } from './limits.js';
import { errorAt, locator, type Note } from './place.js';

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';

/** The elements whose text is read. */
export const WITH_TEXT: readonly string[] = ['style', 'metadata', 'desc'];

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  readonly isSvg: boolean;
  /** Those in no namespace, with references expanded; `xlink:href` stands in for a missing `href`. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly parent: XmlElement | null;
  readonly children: XmlElement[];
  /** Offset of the `<`. */
  readonly start: number;
  /** Offset just after the name, in the start tag and in the end tag if there is one. */
  readonly nameEnds: number[];
  /** Offset just after the element. */
  end: number;
  /** The content of a `style`, `metadata` or `desc`. */
  text: string;
}

export interface XmlTree {
  /** In document order, so the root is first. */
  readonly elements: readonly XmlElement[];
  /** Those outside the root or directly in it. */
  readonly comments: readonly string[];
  /** Those that the root declares a namespace for. */
  readonly prefixes: readonly string[];
  readonly notes: readonly Note[];
}

export interface AttributeSpans {
  /** With the white space before it and its closing quote. */
  readonly whole: Span;
  readonly name: Span;
  readonly value: Span;
}

/** Where each attribute of an element stands in `text`, the file, by its name as written. */
export function attributeSpans(text: string, { nameEnds }: XmlElement): Map<string, AttributeSpans> {
  const upToValue = /([ \t\r\n]+)([^ \t\r\n=/>]+)[ \t\r\n]*=[ \t\r\n]*(["'])/y;
  const spans = new Map<string, AttributeSpans>();
  upToValue.lastIndex = nameEnds[0];
  for (let match; (match = upToValue.exec(text));) {
    const [, space, name, quoteMark] = match;
    const nameStart = match.index + space.length;
    const value = { start: upToValue.lastIndex, end: text.indexOf(quoteMark, upToValue.lastIndex) };
    upToValue.lastIndex = value.end + 1;
    spans.set(name, {
      whole: { start: match.index, end: value.end + 1 },
      name: { start: nameStart, end: nameStart + name.length },
      value,
    });
  }
  return spans;
}

function attributesOf(tag: SaxesTagNS): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const { uri, local, value } of Object.values(tag.attributes)) {
    const isLink = uri === XLINK_NAMESPACE && local === 'href' && !attributes.has(local);
    if (uri === '' || isLink) attributes.set(local, value);
  }
  return attributes;
}

/** Counts up to a limit, and fails past it. */
function counter(limit: number, things: string, fail: (message: string) => never): () => void {
  let count = 0;
  return () => {
    if (++count > limit) fail(`The file has more ${things} than the limit of ${formatCount(limit)}.`);
  };
}

/** Refuses what is not well-formed, as a browser does, but takes a snippet that declares no namespaces. */
export function parseXml(text: string): XmlTree {
  const parser = new SaxesParser({
    xmlns: true,
    position: false,
    additionalNamespaces: { '': SVG_NAMESPACE, xlink: XLINK_NAMESPACE },
  });
  // Templates often leave a blank line before the XML declaration, which says nothing about the drawing.
  const skipped = Math.max(0, text.search(/[^ \t\r\n]/));
  const position = (): number => Math.min(skipped + parser.position, text.length);
  const fail = (message: string): never => {
    throw errorAt(text, Math.max(0, position() - 1), message);
  };
  const placeOf = locator(text);
  const notes: Note[] = [];
  const note = (message: string): void => void notes.push({ ...placeOf(position() - 1), message });

  const elements: XmlElement[] = [];
  const open: XmlElement[] = [];
  const comments: string[] = [];
  const prefixes: string[] = [];
  const countElement = counter(MAX_ELEMENTS, 'elements', fail);
  const countAttribute = counter(MAX_ATTRIBUTES, 'attributes', fail);
  let attributesInTag = 0;
  const addText = (content: string): void => {
    const element = open.at(-1);
    if (element && WITH_TEXT.includes(element.name)) element.text += content;
  };

  parser.on('error', ({ message }) => fail(`Broken XML: ${message}`));
  parser.on('doctype', (doctype) => {
    parser.ENTITIES = entityTable(doctype, parser.ENTITIES, { fail, note });
  });
  parser.on('processinginstruction', ({ target }) => {
    if (target === 'xml-stylesheet') note('The linked style sheet was not loaded.');
  });
  parser.on('comment', (comment) => {
    if (open.length <= 1) comments.push(comment);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('attribute', () => {
    countAttribute();
    if (++attributesInTag > MAX_ATTRIBUTES_PER_ELEMENT) {
      fail(`The element has more attributes than the limit of ${formatCount(MAX_ATTRIBUTES_PER_ELEMENT)}.`);
    }
  });
  parser.on('opentag', (tag) => {
    countElement();
    if (open.length === MAX_NESTING) fail(`Elements are nested deeper than the limit of ${MAX_NESTING}.`);
    const start = text.lastIndexOf('<', position() - 1);
    attributesInTag = 0;
    const element: XmlElement = {
      name: tag.local,
      isSvg: tag.uri === SVG_NAMESPACE,
      attributes: attributesOf(tag),
      parent: open.at(-1) ?? null,
      children: [],
      start,
      nameEnds: [start + '<'.length + tag.name.length],
      end: position(),
      text: '',
    };
    if (!element.parent && !(element.isSvg && element.name === 'svg')) {
      throw errorAt(text, start, `The file is not SVG: its root is ${quote(tag.name)}, not SVG's "svg".`);
    }
    if (!element.parent) prefixes.push(...Object.keys(tag.ns));
    element.parent?.children.push(element);
    elements.push(element);
    open.push(element);
  });
  parser.on('closetag', (tag) => {
    const element = open.pop();
    if (!element || tag.isSelfClosing) return;
    element.end = position();
    element.nameEnds.push(text.lastIndexOf('</', position() - 1) + '</'.length + tag.name.length);
  });

  parser.write(text.slice(skipped)).close();
  return { elements, comments, prefixes, notes };
}
