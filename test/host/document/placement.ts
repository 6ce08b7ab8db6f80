// Where layers are: transforms, sizes, and the boxes that groups and auto-layout frames derive.
import type { Rect, Transform } from '../figma.js';
import type { Layer } from './layer.js';
import { boundsOf, cornersOf, invert, movedTo, multiply, scaling, toFloat32, translation } from './matrix.js';
import { storedNetwork, transformNetwork } from './network.js';

/** From the coordinates of `parent`'s children to the page's. Groups are skipped. */
export function childSpace(parent: Layer | null): Transform {
  if (!parent || parent.type === 'PAGE') return translation(0, 0);
  return parent.isGroup ? childSpace(parent.state.parent) : absoluteTransform(parent);
}

export function absoluteTransform({ state }: Layer): Transform {
  return multiply(childSpace(state.parent), state.relativeTransform);
}

export function absoluteBounds(layers: readonly Layer[]): Rect {
  return boundsOf(layers.flatMap((layer) => cornersOf(absoluteTransform(layer), layer.state)));
}

/** Sets the transform without a reflow. A group takes its children along. */
export function place(layer: Layer, transform: Transform): void {
  const former = layer.state.relativeTransform;
  const relativeTransform = toFloat32(transform);
  if (String(relativeTransform) === String(former)) return;
  layer.set({ relativeTransform });
  if (!layer.isGroup) return;
  const change = multiply(transform, invert(former));
  for (const child of layer.state.children) place(child, multiply(change, child.state.relativeTransform));
}

export function setSize(layer: Layer, width: number, height: number): void {
  layer.set({ width: Math.fround(width), height: Math.fround(height) });
}

/** Stretches a layer along its own axes, with its network or, for a group, its children. No reflow. */
export function stretch(layer: Layer, x: number, y: number): void {
  const { vectorNetwork, relativeTransform, width, height, children } = layer.state;
  setSize(layer, width * x, height * y);
  if (vectorNetwork)
    layer.set({ vectorNetwork: storedNetwork(transformNetwork(vectorNetwork, scaling(x, y))) });
  if (!layer.isGroup) return;
  const change = multiply(relativeTransform, scaling(x, y), invert(relativeTransform));
  for (const child of children) {
    const moved = multiply(change, child.state.relativeTransform);
    const [alongX, alongY] = axisLengths(moved);
    place(child, multiply(moved, scaling(1 / alongX, 1 / alongY)));
    stretch(child, alongX, alongY);
  }
}

/** The new start and length of a child along one axis of a frame that goes from one size to another. */
function constrained(
  rule: string,
  start: number,
  length: number,
  from: number,
  to: number,
): [number, number] {
  if (rule === 'SCALE') return [(start * to) / from, (length * to) / from];
  const share = { CENTER: 0.5, MAX: 1 }[rule] ?? 0;
  return [start + share * (to - from), rule === 'STRETCH' ? length + to - from : length];
}

/** Moves and stretches a frame's upright children for its new size, through any groups. No reflow of the frame. */
export function applyConstraints(frame: Layer, width: number, height: number, parent = frame): void {
  for (const child of parent.state.children) {
    const { constraints, relativeTransform: at, ...size } = child.state;
    if (child.isGroup) {
      applyConstraints(frame, width, height, child);
      hugChildren(child);
    } else {
      const [x, along] = constrained(constraints.horizontal, at[0][2], size.width, frame.state.width, width);
      const [y, across] = constrained(
        constraints.vertical,
        at[1][2],
        size.height,
        frame.state.height,
        height,
      );
      place(child, movedTo(at, x, y));
      if (along !== size.width || across !== size.height)
        stretch(child, along / size.width || 1, across / size.height || 1);
    }
  }
}

export function axisLengths([p, q]: Transform): [number, number] {
  return [Math.hypot(p[0], q[0]), Math.hypot(p[1], q[1])];
}

/** Brings `layer` and all above it up to date after a change inside. */
export function reflow(layer: Layer | null): void {
  if (!layer) return;
  if (layer.isGroup) hugChildren(layer);
  else if (layer.state.layoutMode === 'HORIZONTAL' || layer.state.layoutMode === 'VERTICAL') layOut(layer);
  reflow(layer.state.parent);
}

function hugChildren(group: Layer): void {
  const axes = movedTo(group.state.relativeTransform, 0, 0);
  const intoAxes = invert(axes);
  const box = boundsOf(
    group.state.children.flatMap(({ state }) =>
      cornersOf(multiply(intoAxes, state.relativeTransform), state),
    ),
  );
  const relativeTransform = toFloat32(multiply(axes, translation(box.x, box.y)));
  if (String(relativeTransform) !== String(group.state.relativeTransform)) group.set({ relativeTransform });
  setSize(group, box.width, box.height);
}

/** Auto-layout, which overrides the translation of each child in the flow. Children never stretch. */
function layOut(frame: Layer): void {
  const { state } = frame;
  const isRow = state.layoutMode === 'HORIZONTAL';
  const [along, across] = isRow ? (['width', 'height'] as const) : (['height', 'width'] as const);
  const padding = {
    width: state.paddingLeft + state.paddingRight,
    height: state.paddingTop + state.paddingBottom,
  };
  const items = state.children
    .filter((child) => child.state.visible && child.state.layoutPositioning === 'AUTO')
    .map((child) => ({
      child,
      box: boundsOf(cornersOf(movedTo(child.state.relativeTransform, 0, 0), child.state)),
    }));
  if (items.length === 0) return;

  const size = { width: state.width, height: state.height };
  const length = items.reduce((sum, { box }) => sum + box[along] + state.itemSpacing, -state.itemSpacing);
  if (state.primaryAxisSizingMode === 'AUTO') size[along] = length + padding[along];
  if (state.counterAxisSizingMode === 'AUTO')
    size[across] = items.reduce((most, { box }) => Math.max(most, box[across]), 0) + padding[across];
  setSize(frame, size.width, size.height);

  const share = (align: string): number => ({ CENTER: 0.5, MAX: 1 })[align] ?? 0;
  let offset = share(state.primaryAxisAlignItems) * (size[along] - padding[along] - length);
  for (const { child, box } of items) {
    const aside = share(state.counterAxisAlignItems) * (size[across] - padding[across] - box[across]);
    const x = state.paddingLeft + (isRow ? offset : aside) - box.x;
    const y = state.paddingTop + (isRow ? aside : offset) - box.y;
    place(child, movedTo(child.state.relativeTransform, x, y));
    offset += box[along] + state.itemSpacing;
  }
}
