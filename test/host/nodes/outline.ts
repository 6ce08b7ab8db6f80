// `fillGeometry`: the area that a layer's fill covers, in its own coordinates.
import svgpath from 'svgpath';
import type { Layer, State } from '../document/layer.js';
import { invert, multiply } from '../document/matrix.js';
import { networkFromPaths, pathsFromNetwork } from '../document/paths.js';
import type * as Figma from '../figma.js';
import { NotSimulated } from '../values.js';

/** A new star's inner radius in Figma. */
const STAR_DEPTH = 0.382;

function ring({ width, height }: State, radii: number[]): string {
  const points = radii.map((radius, i) => {
    const angle = (2 * Math.PI * i) / radii.length;
    return `${((1 + radius * Math.sin(angle)) * width) / 2} ${((1 - radius * Math.cos(angle)) * height) / 2}`;
  });
  return `M${points.join('L')}Z`;
}

function roundedBox({ width, height }: State, rx: number, ry: number): string {
  const arc = (x: number, y: number): string => (rx > 0 ? `A${rx} ${ry} 0 0 1 ${x} ${y}` : '');
  const side = (to: string): string => (2 * rx < width || 2 * ry < height ? to : '');
  return [
    `M${width - rx} 0${arc(width, ry)}`,
    side(`V${height - ry}`) + arc(width - rx, height),
    side(`H${rx}`) + arc(0, height - ry),
    side(`V${ry}`) + arc(rx, 0),
    'Z',
  ].join('');
}

function shapeData({ type, state }: Layer): string {
  const radius = Math.min(state.cornerRadius, state.width / 2, state.height / 2);
  if (type === 'ELLIPSE') return roundedBox(state, state.width / 2, state.height / 2);
  if (type === 'POLYGON') return ring(state, Array<number>(state.pointCount).fill(1));
  if (type === 'STAR') return ring(state, Array<number[]>(state.pointCount).fill([1, STAR_DEPTH]).flat());
  return roundedBox(state, radius, radius);
}

/** A union is given as its operands' areas, overlaps and all. */
function unionOf(layer: Layer): Figma.VectorPath[] {
  return layer.state.children.flatMap((child) => {
    const [[a, c, e], [b, d, f]] = multiply(
      invert(layer.state.relativeTransform),
      child.state.relativeTransform,
    );
    return filledPaths(child).map(({ windingRule, data }) => ({
      windingRule,
      data: svgpath(data).matrix([a, b, c, d, e, f]).toString(),
    }));
  });
}

export function filledPaths(layer: Layer): Figma.VectorPath[] {
  const { outline, vectorNetwork, booleanOperation } = layer.state;
  const normal = (data: string): Figma.VectorPath[] =>
    pathsFromNetwork(networkFromPaths([{ data, windingRule: 'NONZERO' }]));
  if (outline !== null) return normal(outline);
  if (layer.type === 'TEXT' || layer.type === 'TEXT_PATH' || booleanOperation !== 'UNION')
    throw new NotSimulated(`The fillGeometry of a ${layer.type} made without an \`outline\``);
  if (layer.isGroup) return unionOf(layer);
  if (layer.type === 'LINE') return [];
  if (layer.type !== 'VECTOR' && layer.type !== 'HIGHLIGHT') return normal(shapeData(layer));
  if (!vectorNetwork) return [];
  const paths = pathsFromNetwork(vectorNetwork);
  if (vectorNetwork.regions.length > 0) return paths.filter(({ windingRule }) => windingRule !== 'NONE');
  // With no regions, Figma fills whatever is enclosed.
  const enclosed = paths[0]?.data.match(/M[^M]*Z/g);
  return enclosed ? [{ windingRule: 'NONZERO', data: enclosed.join(' ') }] : [];
}

export function fillGeometry(layer: Layer): Pick<Figma.GeometryMixin, 'fillGeometry'> {
  return {
    get fillGeometry() {
      return filledPaths(layer);
    },
  };
}
