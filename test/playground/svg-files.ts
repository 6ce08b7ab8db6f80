// SVG files onto the canvas and back, through the command's own reader and rewriter.
import {
  decimalsFor,
  readSvg,
  type Replacement,
  rewriteSvg,
  type SvgDocument,
  SvgError,
  type SvgShape,
} from '../../cli/svg/index.js';
import { paintsOf } from '../../cli/svg/paint.js';
import { formatCount } from '../../shared/base/limits.js';
import { BattenError } from '../../shared/base/errors.js';
import { networkToChains } from '../../shared/network/chains.js';
import { networkFromChains } from '../../shared/network/convert.js';
import { toSubpath } from '../../shared/network/path-data.js';
import { compose, invert, stretchOf, type Transform } from '../../shared/geometry/transform.js';
import { transformNetwork } from '../../shared/network/transform.js';
import { absoluteBounds } from '../host/document/placement.js';
import type * as Figma from '../host/figma.js';
import { solid } from '../host/nodes/properties.js';
import { PEN } from './samples.js';
import type { Editor } from './editor.js';
import { isTyping } from './shortcuts.js';

interface Imported {
  readonly shape: SvgShape;
  /** From the shape's own units to the document's pixels. */
  readonly transform: Transform;
  readonly node: Figma.VectorNode;
  readonly drawing: readonly number[];
}

export interface SvgFile {
  readonly name: string;
  readonly document: SvgDocument;
  readonly frame: Figma.FrameNode;
  readonly paths: readonly Imported[];
  /** The file as the browser renders it, to show under its paths. */
  backdrop?: HTMLImageElement;
}

const GAP = 80;

/** Outlines are this share of the document's size wide, so that they look alike at any size. */
const OUTLINE_SHARE = 1 / 500;

/** Saved numbers are rounded by at most this share of the document's size, which no screen shows. */
const ROUNDING_SHARE = 2e-5;

const sizeOf = ({ width, height }: SvgDocument): number => Math.max(width, height);

function inFrame(node: Figma.VectorNode, frame: Figma.FrameNode): Transform {
  return node.parent === frame
    ? node.relativeTransform
    : compose(invert(frame.absoluteTransform), node.absoluteTransform);
}

/** The numbers that place a layer's drawing in its frame, to tell whether it has changed. */
function drawingOf(node: Figma.VectorNode, frame: Figma.FrameNode): number[] {
  const { vertices, segments } = transformNetwork(inFrame(node, frame), node.vectorNetwork);
  const handles = segments.flatMap(({ tangentStart, tangentEnd }) => [tangentStart!, tangentEnd!]);
  return [...vertices, ...handles].flatMap(({ x, y }) => [x, y]);
}

/** The browser reads the colour. A gradient or a pattern is grey. */
function paintOf(colour: string): Figma.SolidPaint {
  const context = new OffscreenCanvas(1, 1).getContext('2d')!;
  context.fillStyle = 'grey';
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const [r, g, b, opacity] = Array.from(context.getImageData(0, 0, 1, 1).data, (byte) => byte / 255);
  return { ...solid(r, g, b), opacity };
}

/** A filled shape becomes a filled layer, as Outline to stroke and Remove specks need, and any other a thin line. */
function layerOf(shape: SvgShape, transform: Transform, strokeWeight: number): object {
  const network = transformNetwork(transform, networkFromChains(shape.subpaths));
  let next = 0;
  const loops = shape.subpaths
    .map(({ segments, closed }) => ({ loop: segments.map(() => next++), closed }))
    .flatMap(({ loop, closed }) => (closed && loop.length > 0 ? [loop] : []));
  const [fill] = paintsOf(shape, 'fill');
  if (loops.length === 0 || fill === undefined) return { ...PEN, strokeWeight, network };
  const windingRule = shape.showing.inherited['fill-rule'] === 'evenodd' ? 'EVENODD' : 'NONZERO';
  return { fills: [paintOf(fill)], strokes: [], network: { ...network, regions: [{ windingRule, loops }] } };
}

function addLayers({ host }: Editor, name: string, document: SvgDocument): SvgFile {
  const taken = absoluteBounds(host.doc.page.state.children);
  const frame = host.add.frame({
    name,
    x: Math.round(taken.x + taken.width) + GAP,
    y: Math.round(taken.y),
    width: Math.max(1, document.width),
    height: Math.max(1, document.height),
    clipsContent: false,
  });
  const paths = document.shapes
    .filter(({ reason }) => !reason)
    .map((shape) => {
      // A shape that is used several times is edited where it is largest, so the tolerance holds for all.
      const transform = shape.transforms.reduce((most, each) =>
        stretchOf(each) > stretchOf(most) ? each : most,
      );
      const node = host.add.vector({
        ...layerOf(shape, transform, sizeOf(document) * OUTLINE_SHARE),
        name: shape.element.attributes.get('id') ?? `${shape.element.name}, line ${shape.line}`,
        parent: frame,
      });
      return { shape, transform, node, drawing: drawingOf(node, frame) };
    });
  return { name, document, frame, paths };
}

/** As an image, a file runs no script and loads nothing. */
async function loadBackdrop({ host }: Editor, file: SvgFile): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(svgBlob(file.document.source.bytes));
  try {
    await image.decode();
    file.backdrop = image;
    host.doc.announce();
  } catch {
    // A snippet with no namespace is no image, and its outlines are enough.
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

const svgBlob = (bytes: Uint8Array): Blob => new Blob([bytes.slice()], { type: 'image/svg+xml' });

/** Why the first of these shapes is left out. One with broken data goes first, since the user can mend it. */
function whyLeft(left: readonly SvgShape[]): string | undefined {
  const fault = left.find((shape) => shape.fault)?.fault;
  if (fault) return `line ${fault.line}, column ${fault.column}: ${fault.message}`;
  return left[0] && `${left[0].reason}.`;
}

function importSvg(editor: Editor, name: string, bytes: Uint8Array): void {
  const document = readSvg(bytes);
  const left = document.shapes.filter(({ reason }) => reason);
  const why = whyLeft(left);
  if (left.length === document.shapes.length)
    throw new BattenError(`It has no path, polyline or polygon that can change${why ? `: ${why}` : '.'}`);
  editor.edit(() => {
    const file = addLayers(editor, name, document);
    editor.files.set(file.frame.id, file);
    editor.host.select(file.frame);
    editor.zoomTo([file.frame]);
    void loadBackdrop(editor, file);
  });
  if (why) editor.toast(`Left ${formatCount(left.length)} of its paths out: ${why}`);
}

export async function importFiles(editor: Editor, files: readonly File[]): Promise<void> {
  for (const file of files) {
    try {
      importSvg(editor, file.name, new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      if (!(error instanceof BattenError || error instanceof DOMException)) throw error;
      const place = error instanceof SvgError ? `:${error.place.line}:${error.place.column}` : '';
      editor.toast(`${file.name}${place}: ${error.message}`, true);
    }
  }
}

/** Saves the file with the paths that changed on the canvas, and every other byte as it was. */
export function saveSvg(editor: Editor, { name, document: svg, frame, paths }: SvgFile): void {
  const slack = sizeOf(svg) * ROUNDING_SHARE;
  const replacements = new Map<SvgShape, Replacement>();
  const shown = paths.filter(({ node }) => !node.removed && node.visible);
  for (const { shape, transform, node, drawing } of shown) {
    const now = drawingOf(node, frame);
    if (now.length === drawing.length && now.every((value, i) => Math.abs(value - drawing[i]) <= slack))
      continue;
    const network = transformNetwork(compose(invert(transform), inFrame(node, frame)), node.vectorNetwork);
    const dots = shape.subpaths.filter(({ segments }) => segments.length === 0);
    const subpaths = [...networkToChains(network).map(toSubpath), ...dots];
    replacements.set(shape, { subpaths, decimals: decimalsFor(slack / stretchOf(transform)) });
  }
  const href = URL.createObjectURL(svgBlob(rewriteSvg(svg, replacements)));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
  const isPartial = shown.length < paths.length || frame.children.length > paths.length;
  const caveat = isPartial ? ' Layers that were added, hidden or deleted do not change the file.' : '';
  editor.toast(
    `Saved ${name}, with ${formatCount(replacements.size)} of ${formatCount(paths.length)} paths changed.${caveat}`,
  );
}

export function listenForFiles(editor: Editor): void {
  const take = (event: Event, data: DataTransfer | null): void => {
    if (!data || isTyping(event)) return;
    event.preventDefault();
    const text = data.getData('text/plain').trim();
    const pasted = text ? [new File([text], 'pasted.svg')] : [];
    void importFiles(editor, data.files.length > 0 ? [...data.files] : pasted);
  };
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => take(event, event.dataTransfer));
  addEventListener('paste', (event) => take(event, event.clipboardData));
}
