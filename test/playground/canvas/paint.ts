// Draws the page. Only solid paints are drawn; any other is shown as grey.
import type { Layer } from '../../host/document/layer.js';
import { apply, cornersOf, multiply } from '../../host/document/matrix.js';
import { controlPoints } from '../../host/document/network.js';
import { absoluteTransform } from '../../host/document/placement.js';
import type * as Figma from '../../host/figma.js';
import { lineHeightOf } from '../../host/nodes/text.js';
import type { Editor } from '../editor.js';
import { isBoard, shapeOf, TITLE_HEIGHT, toScreen } from './shapes.js';

type Context = CanvasRenderingContext2D;

const BLUE = '#0d99ff';
const TITLE = '#767676';
const FONTS = 'Inter, system-ui, sans-serif';
const FONT_WEIGHTS: Record<string, number> = { Medium: 500, 'Semi Bold': 600, Bold: 700 };

/** How strongly an imported file shows under its paths. */
const BACKDROP_OPACITY = 0.3;

/** Past these counts, handles and then anchors would hide the drawing and slow the page. */
const MOST_WITH_HANDLES = 80;
const MOST_ANCHORS = 5000;

function colours(paints: readonly Figma.Paint[]): string[] {
  return paints
    .filter(({ visible }) => visible !== false)
    .map((paint) => {
      const { r, g, b } = paint.type === 'SOLID' ? paint.color : { r: 0.6, g: 0.6, b: 0.6 };
      return `rgb(${r * 255} ${g * 255} ${b * 255} / ${paint.opacity ?? 1})`;
    });
}

function useTransform(context: Context, [[a, c, e], [b, d, f]]: Figma.Transform): void {
  context.setTransform(new DOMMatrix().scale(devicePixelRatio).multiply({ a, b, c, d, e, f }));
}

function drawText(context: Context, { state }: Layer): void {
  const leading = lineHeightOf(state);
  context.font = `${FONT_WEIGHTS[state.fontName.style] ?? 400} ${state.fontSize}px ${FONTS}`;
  context.textBaseline = 'middle';
  context.fillStyle = colours(state.fills).at(-1) ?? 'transparent';
  const wraps = state.textAutoResize !== 'WIDTH_AND_HEIGHT';
  const lines = state.characters.split('\n').flatMap((paragraph) =>
    paragraph.split(' ').reduce<string[]>((done, word) => {
      const longer = `${done.at(-1)} ${word}`;
      const fits = done.length > 0 && (!wraps || context.measureText(longer).width <= state.width);
      return fits ? [...done.slice(0, -1), longer] : [...done, word];
    }, []),
  );
  lines.forEach((line, i) => context.fillText(line, 0, (i + 0.5) * leading));
}

function drawShape(context: Context, layer: Layer): void {
  const { strokes, strokeWeight, dashPattern, vectorNetwork } = layer.state;
  const { strokeCap, strokeJoin = 'MITER' } = vectorNetwork?.vertices[0] ?? layer.state;
  const { outline, areas } = shapeOf(layer);
  for (const { path, rule, fills } of areas) {
    for (context.fillStyle of colours(fills)) context.fill(path, rule);
  }
  if (strokeWeight === 0) return;
  context.lineWidth = strokeWeight;
  context.lineCap = strokeCap === 'ROUND' ? 'round' : strokeCap === 'SQUARE' ? 'square' : 'butt';
  context.lineJoin = strokeJoin.toLowerCase() as CanvasLineJoin;
  context.setLineDash([...dashPattern]);
  for (context.strokeStyle of colours(strokes)) context.stroke(outline);
}

function drawLayer(context: Context, editor: Editor, layer: Layer): void {
  const { visible, opacity, children, clipsContent, width, height } = layer.state;
  if (!visible) return;
  context.save();
  context.globalAlpha *= opacity;
  useTransform(context, multiply(toScreen(editor.host.viewport), absoluteTransform(layer)));
  if (layer.type === 'TEXT') drawText(context, layer);
  else if (!layer.isGroup) drawShape(context, layer);
  const backdrop = editor.files.get(layer.id)?.backdrop;
  if (backdrop) {
    context.globalAlpha *= BACKDROP_OPACITY;
    context.drawImage(backdrop, 0, 0, width, height);
    context.globalAlpha /= BACKDROP_OPACITY;
  }
  if (clipsContent && 'clipsContent' in layer.node) context.clip(shapeOf(layer).outline);
  for (const child of children) drawLayer(context, editor, child);
  context.restore();
}

function trace(context: Context, points: readonly Figma.Vector[]): void {
  points.forEach(({ x, y }, i) => (i === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
}

function drawAnchors(context: Context, network: Figma.VectorNetwork, transform: Figma.Transform): void {
  const hasHandles = network.vertices.length <= MOST_WITH_HANDLES;
  const dot = (point: Figma.Vector, radius: number): void => {
    const { x, y } = apply(transform, point);
    context.moveTo(x + radius, y);
    context.arc(x, y, radius, 0, 2 * Math.PI);
  };
  context.beginPath();
  for (const segment of hasHandles ? network.segments : []) {
    const [from, out, into, to] = controlPoints(network, segment);
    trace(context, [apply(transform, from), apply(transform, out)]);
    trace(context, [apply(transform, to), apply(transform, into)]);
    dot(out, 1.25);
    dot(into, 1.25);
  }
  context.stroke();
  context.beginPath();
  for (const vertex of network.vertices) dot(vertex, hasHandles ? 3 : 1.5);
  context.fill();
  context.stroke();
}

function drawSelection(context: Context, { host, view }: Editor): void {
  const selected = host.doc.selectionOf(host.doc.page);
  const onScreen = (layer: Layer): Figma.Transform =>
    multiply(toScreen(host.viewport), absoluteTransform(layer));
  const shown = (layer: Layer): Layer[] =>
    layer.state.visible ? [layer, ...layer.state.children.flatMap(shown)] : [];
  context.strokeStyle = BLUE;
  context.fillStyle = 'white';
  for (const layer of selected) {
    context.beginPath();
    trace(context, cornersOf(onScreen(layer), layer.state));
    context.closePath();
    context.stroke();
  }
  let room = view.showsAnchors ? MOST_ANCHORS : 0;
  for (const layer of selected.flatMap(shown)) {
    const network = layer.state.vectorNetwork;
    if (!network || network.vertices.length > room) continue;
    room -= network.vertices.length;
    drawAnchors(context, network, onScreen(layer));
  }
}

export function paint(context: Context, editor: Editor, marquee?: Figma.Rect): void {
  const { doc, viewport } = editor.host;
  context.canvas.width = viewport.size.width * devicePixelRatio;
  context.canvas.height = viewport.size.height * devicePixelRatio;
  // As in Figma, the canvas's colour belongs to the page, not to the theme.
  [context.canvas.style.background] = colours(doc.page.state.backgrounds);
  for (const layer of doc.page.state.children) drawLayer(context, editor, layer);

  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = `11px ${FONTS}`;
  context.textBaseline = 'middle';
  const selected = new Set(doc.selectionOf(doc.page));
  for (const board of doc.page.state.children.filter((layer) => isBoard(layer) && layer.state.visible)) {
    const { x, y } = apply(toScreen(viewport), board.node as Figma.FrameNode);
    context.fillStyle = selected.has(board) ? BLUE : TITLE;
    const strip = new Path2D();
    strip.rect(x, y - TITLE_HEIGHT, board.state.width * viewport.zoom, TITLE_HEIGHT);
    context.save();
    context.clip(strip);
    context.fillText(board.state.name, x, y - TITLE_HEIGHT / 2);
    context.restore();
  }
  drawSelection(context, editor);
  if (!marquee) return;
  const { x, y } = apply(toScreen(viewport), marquee);
  context.fillStyle = `${BLUE}1a`;
  context.fillRect(x, y, marquee.width * viewport.zoom, marquee.height * viewport.zoom);
  context.strokeRect(x, y, marquee.width * viewport.zoom, marquee.height * viewport.zoom);
}
