// Layers as the 2D canvas takes them, for drawing and for finding what is under the pointer.
import type { Layer, State } from '../../host/document/layer.js';
import { apply, invert } from '../../host/document/matrix.js';
import { pathData, regionData } from '../../host/document/paths.js';
import { absoluteBounds, absoluteTransform } from '../../host/document/placement.js';
import type * as Figma from '../../host/figma.js';
import type { Viewport } from '../../host/host.js';
import { filledPaths } from '../../host/nodes/outline.js';

export interface Shape {
  readonly outline: Path2D;
  readonly areas: readonly { path: Path2D; rule: CanvasFillRule; fills: readonly Figma.Paint[] }[];
}

/** In screen pixels: how near a click must be, and the strip above a frame that holds its name. */
const REACH = 5;
export const TITLE_HEIGHT = 20;

/** A state never changes, so its shape is made once. */
const shapes = new WeakMap<State, Shape>();

function makeShape(layer: Layer): Shape {
  const { vectorNetwork: network, fills, width, height } = layer.state;
  const area = ({ windingRule, data }: Figma.VectorPath, paints = fills): Shape['areas'][number] => ({
    path: new Path2D(data),
    rule: windingRule === 'EVENODD' ? 'evenodd' : 'nonzero',
    fills: paints,
  });
  if (network?.regions.length) {
    const areas = network.regions.map((region) =>
      area({ ...region, data: regionData(network, region) }, region.fills),
    );
    return { outline: new Path2D(pathData(network)), areas };
  }
  if (network) {
    const areas = fills.length > 0 ? filledPaths(layer).map((path) => area(path)) : [];
    return { outline: new Path2D(pathData(network)), areas };
  }
  const isBox = layer.isGroup || layer.type === 'TEXT' || layer.type === 'LINE';
  const data = isBox ? `M0 0H${width}V${height}H0Z` : filledPaths(layer)[0].data;
  return { outline: new Path2D(data), areas: [area({ windingRule: 'NONZERO', data })] };
}

export function shapeOf(layer: Layer): Shape {
  if (!shapes.has(layer.state)) shapes.set(layer.state, makeShape(layer));
  return shapes.get(layer.state)!;
}

export function toScreen({ center, zoom, size }: Viewport): Figma.Transform {
  return [
    [zoom, 0, size.width / 2 - center.x * zoom],
    [0, zoom, size.height / 2 - center.y * zoom],
  ];
}

export const isBoard = (layer: Layer): boolean =>
  layer.state.parent?.type === 'PAGE' && 'children' in layer.node && !layer.isGroup;

const isFree = ({ state }: Layer): boolean => state.visible && !state.locked;

/** What a click can select, bottom first: the page's layers, with each top-level frame's in its place. */
export function selectable(page: Layer): Layer[] {
  return page.state.children
    .filter(isFree)
    .flatMap((layer) => (isBoard(layer) ? layer.state.children.filter(isFree) : [layer]));
}

export function overlaps(a: Figma.Rect, b: Figma.Rect): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

export function boardAt(page: Layer, point: Figma.Vector): Layer | undefined {
  const spot = { ...point, width: 0, height: 0 };
  return page.state.children.findLast(
    (layer) => isFree(layer) && isBoard(layer) && overlaps(absoluteBounds([layer]), spot),
  );
}

export function layerAt(
  context: CanvasRenderingContext2D,
  page: Layer,
  point: Figma.Vector,
  zoom: number,
): Layer | undefined {
  const isHit = (layer: Layer): boolean => {
    if (!isFree(layer)) return false;
    if (layer.state.children.some(isHit)) return true;
    if (layer.isGroup) return false;
    const { x, y } = apply(invert(absoluteTransform(layer)), point);
    const { outline, areas } = shapeOf(layer);
    context.lineWidth = layer.state.strokeWeight + (2 * REACH) / zoom;
    return (
      context.isPointInStroke(outline, x, y) ||
      areas.some(({ path, rule, fills }) => fills.length > 0 && context.isPointInPath(path, x, y, rule))
    );
  };
  context.resetTransform();
  const titled = boardAt(page, point)
    ? undefined
    : boardAt(page, { x: point.x, y: point.y + TITLE_HEIGHT / zoom });
  return selectable(page).findLast(isHit) ?? titled;
}
