// Lengths, transform lists and viewports, as attributes and CSS write them.
import { compose, type Transform, translation } from '../../shared/geometry/transform.js';
import { IDENTITY, matrix, scaling } from './matrix.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

export const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/;

const LENGTH = new RegExp(`^[\\s,]*(${NUMBER.source})([a-zA-Z%]*)[\\s,]*$`);

/** Units relative to the font take a browser's default size. */
const PIXELS_IN: Readonly<Record<string, number>> = {
  '': 1,
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
  em: 16,
  rem: 16,
  ex: 8,
};

const RADIANS_IN: Readonly<Record<string, number>> = {
  '': Math.PI / 180,
  deg: Math.PI / 180,
  grad: Math.PI / 200,
  rad: 1,
  turn: 2 * Math.PI,
};

interface Quantity {
  readonly value: number;
  readonly unit: string;
}

/** No real length or argument list comes near this, and each `use` reads its own again. */
const LONGEST_LIST = 1000;

/** A list of numbers with their units; nothing if anything else is in it. */
function parseQuantities(text: string): Quantity[] | undefined {
  if (text.length > LONGEST_LIST) return undefined;
  const quantities: Quantity[] = [];
  const rest = text.replace(new RegExp(`(${NUMBER.source})([a-zA-Z%]*)`, 'g'), (_, value, unit: string) => {
    quantities.push({ value: Number(value), unit: unit.toLowerCase() });
    return '';
  });
  return /^[\s,]*$/.test(rest) ? quantities : undefined;
}

function toPixels({ value, unit }: Quantity, whole: number): number {
  return value * (unit === '%' ? whole / 100 : PIXELS_IN[unit]);
}

/** A length in user units, a percentage being a share of `whole`; nothing if it is missing or unreadable. */
export function parseLength(text: string | undefined, whole: number): number | undefined {
  const [, value, unit] = (text && text.length <= LONGEST_LIST && LENGTH.exec(text)) || [];
  const length = value ? toPixels({ value: Number(value), unit: unit.toLowerCase() }, whole) : NaN;
  return Number.isFinite(length) ? length : undefined;
}

function transformFunction(name: string, values: readonly Quantity[], viewport: Size): Transform | undefined {
  const length = (i: number, whole: number): number => (values[i] ? toPixels(values[i], whole) : 0);
  const angle = (i: number): number => (values[i] ? values[i].value * RADIANS_IN[values[i].unit] : 0);
  const factor = (i: number): number => (values[i].unit === '%' ? values[i].value / 100 : values[i].value);
  switch (`${name.toLowerCase()}/${values.length}`) {
    case 'matrix/6':
      return matrix(factor(0), factor(1), factor(2), factor(3), factor(4), factor(5));
    case 'translate/1':
    case 'translate/2':
    case 'translatex/1':
    case 'translate3d/3':
      return translation({ x: length(0, viewport.width), y: length(1, viewport.height) });
    case 'translatey/1':
      return translation({ x: 0, y: length(0, viewport.height) });
    case 'translatez/1':
      return IDENTITY;
    case 'scale/1':
      return scaling(factor(0));
    case 'scale/2':
    case 'scale3d/3':
      return scaling(factor(0), factor(1));
    case 'scalex/1':
      return scaling(factor(0), 1);
    case 'scaley/1':
      return scaling(1, factor(0));
    case 'rotate/1':
    case 'rotate/3':
    case 'rotatez/1': {
      const [cos, sin] = [Math.cos(angle(0)), Math.sin(angle(0))];
      const [x, y] = [length(1, viewport.width), length(2, viewport.height)];
      return compose(matrix(cos, sin, -sin, cos, x, y), translation({ x: -x, y: -y }));
    }
    case 'skew/1':
    case 'skew/2':
    case 'skewx/1':
      return matrix(1, Math.tan(angle(1)), Math.tan(angle(0)), 1);
    case 'skewy/1':
      return matrix(1, Math.tan(angle(0)), 0, 1);
    default:
      return undefined;
  }
}

/** A transform list as one matrix; nothing if any of it is unknown, such as `var()` or a perspective. */
export function parseTransform(text: string, viewport: Size): Transform | undefined {
  if (text === 'none') return IDENTITY;
  const calls = text.split(')');
  if (!/^[\s,]*$/.test(calls.pop() ?? '')) return undefined;
  let whole = IDENTITY;
  for (const call of calls) {
    const [, name, list] = /^[\s,]*(\w+)\s*\(([^]*)$/.exec(call) ?? [];
    const values = name ? parseQuantities(list) : undefined;
    const step = values && transformFunction(name, values, viewport);
    if (!step?.flat().every(Number.isFinite)) return undefined;
    whole = compose(whole, step);
  }
  return whole;
}

/** Nothing for one that is missing or that a browser would ignore. */
export function parseViewBox(text: string | undefined): Box | undefined {
  const numbers = parseQuantities(text ?? '')?.map(({ value }) => value) ?? [];
  const [x, y, width, height] = numbers;
  return numbers.length === 4 && width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The map from a `viewBox` onto a viewport at the origin, under `preserveAspectRatio`. */
export function fitViewBox(box: Box, viewport: Size, aspectRatio = ''): Transform {
  let scaleX = viewport.width / box.width;
  let scaleY = viewport.height / box.height;
  if (!aspectRatio.includes('none')) {
    scaleX = scaleY = aspectRatio.includes('slice') ? Math.max(scaleX, scaleY) : Math.min(scaleX, scaleY);
  }
  const alignment = (axis: string): number =>
    aspectRatio.includes(`${axis}Min`) ? 0 : aspectRatio.includes(`${axis}Max`) ? 1 : 0.5;
  const x = alignment('x') * (viewport.width - box.width * scaleX) - box.x * scaleX;
  const y = alignment('Y') * (viewport.height - box.height * scaleY) - box.y * scaleY;
  return matrix(scaleX, 0, 0, scaleY, x, y);
}

/** What a percentage refers to in a length that is neither level nor upright. */
export function diagonalOf({ width, height }: Size): number {
  return Math.hypot(width, height) / Math.SQRT2;
}
