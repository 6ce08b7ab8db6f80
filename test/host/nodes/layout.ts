// A node's place and size.
import type { Layer } from '../document/layer.js';
import { movedTo, multiply, rotation } from '../document/matrix.js';
import {
  absoluteBounds,
  absoluteTransform,
  applyConstraints,
  axisLengths,
  place,
  reflow,
  setSize,
  stretch,
} from '../document/placement.js';
import type * as Figma from '../figma.js';
import { atLeast, deepFreeze, finite, validate } from '../values.js';
import { transform } from './properties.js';

/** Figma's smallest width and height. */
const LEAST_SIZE = 0.01;

/** How far from unit length an axis may be: rounding, not scale. */
const AXIS_SLACK = 1e-3;

type Box = Pick<
  Figma.LayoutMixin,
  'x' | 'y' | 'width' | 'height' | 'relativeTransform' | 'absoluteTransform' | 'absoluteBoundingBox'
>;

function move(layer: Layer, member: string, to: Figma.Transform): void {
  layer.checkOutsideInstance(member);
  place(layer, to);
  reflow(layer.state.parent);
}

function resize(layer: Layer, width: number, height: number, withConstraints: boolean): void {
  const { state } = layer;
  layer.checkOutsideInstance('resize');
  validate('resize', atLeast(LEAST_SIZE), width);
  validate('resize', atLeast(layer.type === 'LINE' ? 0 : LEAST_SIZE), height);
  if (withConstraints && !layer.isGroup) applyConstraints(layer, width, height);
  stretch(layer, state.width ? width / state.width : 1, state.height ? height / state.height : 1);
  setSize(layer, width, height);
  if (layer.type === 'TEXT') layer.set({ textAutoResize: 'NONE' });
  if (state.layoutMode !== 'NONE')
    layer.set({ primaryAxisSizingMode: 'FIXED', counterAxisSizingMode: 'FIXED' });
  reflow(layer);
}

export function box(layer: Layer): Box {
  const own = (): Figma.Transform => layer.state.relativeTransform;
  return {
    get x() {
      return own()[0][2];
    },
    set x(x) {
      move(layer, 'set_x', movedTo(own(), validate('set_x', finite, x), own()[1][2]));
    },
    get y() {
      return own()[1][2];
    },
    set y(y) {
      move(layer, 'set_y', movedTo(own(), own()[0][2], validate('set_y', finite, y)));
    },
    get relativeTransform() {
      return own();
    },
    set relativeTransform(value) {
      const checked = validate('set_relativeTransform', transform, value);
      if (axisLengths(checked).some((length) => Math.abs(length - 1) > AXIS_SLACK))
        throw new Error('in set_relativeTransform: The axes must have unit length. Use resize to scale.');
      move(layer, 'set_relativeTransform', checked);
    },
    get width() {
      return layer.state.width;
    },
    get height() {
      return layer.state.height;
    },
    get absoluteTransform() {
      return deepFreeze(absoluteTransform(layer));
    },
    get absoluteBoundingBox() {
      return deepFreeze(absoluteBounds([layer]));
    },
  };
}

export function resizable(layer: Layer): Pick<Figma.LayoutMixin, 'resize' | 'resizeWithoutConstraints'> {
  return {
    resize: (width, height) => resize(layer, width, height, true),
    resizeWithoutConstraints: (width, height) => resize(layer, width, height, false),
  };
}

type GridCell = Pick<
  Figma.GridChildrenMixin,
  'gridRowAnchorIndex' | 'gridColumnAnchorIndex' | 'setGridChildPosition'
>;

/** A grid only keeps its cells: it moves no child. */
export function gridCell(layer: Layer): GridCell {
  return {
    get gridRowAnchorIndex() {
      return layer.state.gridCell.row;
    },
    get gridColumnAnchorIndex() {
      return layer.state.gridCell.column;
    },
    setGridChildPosition(row, column) {
      const grid = layer.state.parent?.state;
      if (grid?.layoutMode !== 'GRID') throw new Error('in setGridChildPosition: The parent is not a grid');
      const holdsCell = ({ state }: Layer): boolean =>
        (state.visible || layer.doc.unknowns.hiddenLayerHoldsCell) &&
        state.layoutPositioning === 'AUTO' &&
        state.gridCell.row === row &&
        state.gridCell.column === column;
      if (grid.children.some((other) => other !== layer && holdsCell(other)))
        throw new Error('in setGridChildPosition: The position is occupied by another node');
      layer.set({ gridCell: { row, column } });
    },
  };
}

export function aspectRatioLock(layer: Layer): Figma.AspectRatioLockMixin {
  return {
    get targetAspectRatio() {
      return layer.state.targetAspectRatio;
    },
    lockAspectRatio: () => layer.set({ targetAspectRatio: { x: layer.state.width, y: layer.state.height } }),
    unlockAspectRatio: () => layer.set({ targetAspectRatio: null }),
  };
}

/** What every layer but a section has. */
export function turnable(
  layer: Layer,
): Pick<Figma.LayoutMixin, 'rotation' | 'rescale' | 'absoluteRenderBounds'> {
  const own = (): Figma.Transform => layer.state.relativeTransform;
  const angle = (): number => (Math.atan2(-own()[1][0], own()[0][0]) * 180) / Math.PI + 0;
  return {
    get rotation() {
      return angle();
    },
    set rotation(degrees) {
      const turned = multiply(rotation(validate('set_rotation', finite, degrees) - angle()), own());
      move(layer, 'set_rotation', movedTo(turned, own()[0][2], own()[1][2]));
    },
    rescale(scale) {
      layer.checkOutsideInstance('rescale');
      validate('rescale', atLeast(LEAST_SIZE), scale);
      stretch(layer, scale, scale);
      for (const each of [layer, ...layer.descendants])
        each.set({ strokeWeight: each.state.strokeWeight * scale });
      reflow(layer);
    },
    get absoluteRenderBounds() {
      const { visible, strokes, strokeWeight } = layer.state;
      const { x, y, width, height } = absoluteBounds([layer]);
      const ink = strokes.length > 0 ? strokeWeight : 0;
      return visible ? { x: x - ink / 2, y: y - ink / 2, width: width + ink, height: height + ink } : null;
    },
  };
}
