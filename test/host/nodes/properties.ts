// The properties that are only checked and stored, typed by Figma's own declarations.
import * as v from 'valibot';
import type { EditorType } from '../document/doc.js';
import type { LayerType } from '../document/layer.js';
import type * as Figma from '../figma.js';
import { atLeast, deepFreeze, finite, fraction } from '../values.js';

type Declared = Omit<Figma.FrameNode, 'type'> &
  Pick<Figma.VectorNode, 'handleMirroring'> &
  Pick<Figma.BooleanOperationNode, 'booleanOperation'> &
  Pick<Figma.PolygonNode, 'pointCount'> &
  Pick<
    Figma.TextNode,
    'characters' | 'fontName' | 'fontSize' | 'lineHeight' | 'textAutoResize' | 'textAlignHorizontal'
  >;

type Stored<K extends keyof Declared> = Exclude<Declared[K], symbol>;
type Row<T> = readonly [initial: T, schema: v.GenericSchema<unknown, unknown>];
type Rows = { [K in Exclude<keyof Declared, 'toString'>]?: Row<Stored<K>> };

const oneOf = <const T extends string>(...options: T[]): readonly [T, v.GenericSchema<T>] => [
  options[0],
  v.picklist(options),
];

const paintOptions = { visible: v.optional(v.boolean(), true), opacity: v.optional(fraction, 1) };
const row = v.strictTuple([finite, finite, finite]);
export const transform = v.strictTuple([row, row]);

export const paints = v.array(
  v.variant('type', [
    v.strictObject({
      type: v.literal('SOLID'),
      color: v.strictObject({ r: fraction, g: fraction, b: fraction }),
      ...paintOptions,
      blendMode: v.optional(v.string(), 'NORMAL'),
      boundVariables: v.optional(v.looseObject({})),
    }),
    v.looseObject({
      type: v.picklist(['GRADIENT_LINEAR', 'GRADIENT_RADIAL', 'GRADIENT_ANGULAR', 'GRADIENT_DIAMOND']),
      gradientTransform: transform,
      gradientStops: v.array(v.looseObject({ position: fraction })),
      ...paintOptions,
    }),
    v.looseObject({ type: v.picklist(['IMAGE', 'VIDEO', 'PATTERN']), ...paintOptions }),
  ]),
) as unknown as v.GenericSchema<unknown, Figma.Paint[]>;

export const solid = (r: number, g: number, b: number): Figma.SolidPaint => ({
  type: 'SOLID',
  color: { r, g, b },
  visible: true,
  opacity: 1,
  blendMode: 'NORMAL',
});

/** What a plain stroke reads as its width profile. */
export const UNIFORM_WIDTH = deepFreeze({ widthProfile: 'UNIFORM', variableWidthPoints: [] } as const);

const ARROWS = [
  'ARROW_LINES',
  'ARROW_EQUILATERAL',
  'DIAMOND_FILLED',
  'TRIANGLE_FILLED',
  'CIRCLE_FILLED',
] as const;

/** Saved files know caps that the typings lack. This one stands for them all. */
export const UNKNOWN_CAP = 'HIGHLIGHT' as Figma.StrokeCap;

const SIZE_LIMIT = [null, v.nullable(atLeast(0))] as const;

const ROWS = {
  name: ['', v.string()],
  visible: [true, v.boolean()],
  locked: [false, v.boolean()],
  expanded: [true, v.boolean()],
  opacity: [1, fraction],
  blendMode: ['PASS_THROUGH', v.string()],
  isMask: [false, v.boolean()],
  maskType: oneOf('ALPHA', 'VECTOR', 'LUMINANCE'),
  componentPropertyReferences: [null, v.nullable(v.record(v.string(), v.string()))],
  effects: [[], v.array(v.looseObject({ type: v.string() }))],
  effectStyleId: ['', v.string()],
  constraints: [
    { horizontal: 'MIN', vertical: 'MIN' },
    v.strictObject({ horizontal: v.string(), vertical: v.string() }),
  ],
  fills: [[], paints],
  fillStyleId: ['', v.string()],
  strokes: [[], paints],
  strokeStyleId: ['', v.string()],
  strokeWeight: [1, atLeast(0)],
  strokeAlign: oneOf('CENTER', 'INSIDE', 'OUTSIDE'),
  strokeMiterLimit: [4, atLeast(1)],
  dashPattern: [[], v.array(atLeast(0))],
  strokeCap: oneOf('NONE', 'ROUND', 'SQUARE', ...ARROWS, UNKNOWN_CAP),
  strokeJoin: oneOf('MITER', 'BEVEL', 'ROUND'),
  cornerRadius: [0, atLeast(0)],
  cornerSmoothing: [0, fraction],
  handleMirroring: oneOf('NONE', 'ANGLE', 'ANGLE_AND_LENGTH'),
  variableWidthStrokeProperties: [UNIFORM_WIDTH, v.nullable(v.looseObject({ widthProfile: v.string() }))],
  complexStrokeProperties: [
    { type: 'BASIC' },
    v.looseObject({ type: v.picklist(['BASIC', 'DYNAMIC', 'BRUSH']) }),
  ],
  booleanOperation: oneOf('UNION', 'INTERSECT', 'SUBTRACT', 'EXCLUDE'),
  pointCount: [3, atLeast(3)],
  backgrounds: [[], paints],
  clipsContent: [true, v.boolean()],
  layoutPositioning: oneOf('AUTO', 'ABSOLUTE'),
  layoutAlign: oneOf('INHERIT', 'STRETCH'),
  layoutGrow: [0, v.picklist([0, 1])],
  minWidth: SIZE_LIMIT,
  maxWidth: SIZE_LIMIT,
  minHeight: SIZE_LIMIT,
  maxHeight: SIZE_LIMIT,
  gridRowSpan: [1, atLeast(1)],
  gridColumnSpan: [1, atLeast(1)],
  gridChildHorizontalAlign: oneOf('AUTO', 'MIN', 'CENTER', 'MAX'),
  gridChildVerticalAlign: oneOf('AUTO', 'MIN', 'CENTER', 'MAX'),
  gridRowCount: [1, atLeast(1)],
  gridColumnCount: [1, atLeast(1)],
  layoutMode: oneOf('NONE', 'HORIZONTAL', 'VERTICAL', 'GRID'),
  primaryAxisSizingMode: oneOf('AUTO', 'FIXED'),
  counterAxisSizingMode: oneOf('FIXED', 'AUTO'),
  primaryAxisAlignItems: oneOf('MIN', 'CENTER', 'MAX'),
  counterAxisAlignItems: oneOf('MIN', 'CENTER', 'MAX'),
  itemSpacing: [0, finite],
  paddingLeft: [0, atLeast(0)],
  paddingRight: [0, atLeast(0)],
  paddingTop: [0, atLeast(0)],
  paddingBottom: [0, atLeast(0)],
  characters: ['', v.string()],
  fontName: [
    { family: 'Inter', style: 'Regular' },
    v.strictObject({ family: v.string(), style: v.string() }),
  ],
  fontSize: [12, atLeast(1)],
  lineHeight: [
    { unit: 'AUTO' },
    v.strictObject({ unit: v.picklist(['AUTO', 'PIXELS', 'PERCENT']), value: v.optional(atLeast(0)) }),
  ],
  textAutoResize: oneOf('WIDTH_AND_HEIGHT', 'HEIGHT', 'NONE', 'TRUNCATE'),
  textAlignHorizontal: oneOf('LEFT', 'CENTER', 'RIGHT', 'JUSTIFIED'),
} satisfies Rows;

export type Property = keyof typeof ROWS;
export type Properties = { -readonly [K in Property]: Stored<K> };

export function schemaOf<K extends Property>(key: K): v.GenericSchema<unknown, Properties[K]> {
  return ROWS[key][1] as v.GenericSchema<unknown, Properties[K]>;
}

/** What a vertex may say for itself, and a node for all its vertices. */
export const VERTEX_STYLE = {
  strokeCap: schemaOf('strokeCap'),
  strokeJoin: schemaOf('strokeJoin'),
  cornerRadius: schemaOf('cornerRadius'),
  handleMirroring: schemaOf('handleMirroring'),
};

const INITIAL = Object.fromEntries(
  Object.entries(ROWS).map(([key, [initial]]) => [key, initial]),
) as unknown as Properties;
const INK = { strokes: [solid(0, 0, 0)] };
const GREY = { fills: [solid(0.85, 0.85, 0.85)] };
const WHITE = { fills: [solid(1, 1, 1)] };

const BY_TYPE: { [T in LayerType]?: Partial<Properties> } = {
  PAGE: { backgrounds: [solid(0.96, 0.96, 0.96)] },
  VECTOR: INK,
  HIGHLIGHT: { ...INK, strokeCap: UNKNOWN_CAP },
  LINE: INK,
  TEXT: { fills: [solid(0, 0, 0)] },
  ELLIPSE: GREY,
  RECTANGLE: GREY,
  POLYGON: GREY,
  STAR: { ...GREY, pointCount: 5 },
  BOOLEAN_OPERATION: GREY,
  FRAME: WHITE,
  SLIDE: WHITE,
  SECTION: WHITE,
  COMPONENT: WHITE,
};

const FIGJAM_FONT = { fontName: { family: 'Inter', style: 'Medium' } };

export function initialProperties(type: LayerType, editor: EditorType): Properties {
  const name = type[0] + type.slice(1).toLowerCase().replace('_', ' ');
  return deepFreeze({ ...INITIAL, name, ...BY_TYPE[type], ...(editor === 'figjam' && FIGJAM_FONT) });
}
