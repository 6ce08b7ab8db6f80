// How a layer sits in its parent, so that a replacement can sit there in the same way.
import { flatMap } from '../../shared/base/lists.js';
import { ancestorsOf, type PathNode } from './tree.js';

const DEFAULT_CONSTRAINTS: Constraints = { horizontal: 'MIN', vertical: 'MIN' };
const SIZING = ['layoutAlign', 'layoutGrow', 'minWidth', 'maxWidth', 'minHeight', 'maxHeight'] as const;
const IN_GRID = [
  'gridRowSpan',
  'gridColumnSpan',
  'gridChildHorizontalAlign',
  'gridChildVerticalAlign',
] as const;

/** What can fail to carry over, in the words of the toast. */
const PARTS = {
  constraints: 'constraints',
  mask: 'masking',
  shownBy: 'the property that shows it',
  flow: 'the place in the auto layout',
} as const;
type Part = keyof typeof PARTS;

interface Flow {
  readonly properties: Partial<Pick<LayoutMixin, (typeof SIZING | typeof IN_GRID)[number]>>;
  readonly cell?: readonly [row: number, column: number];
}

/** What all of some layers have in common. */
export interface Placement {
  readonly constraints?: Constraints;
  readonly mask?: MaskType;
  /** The component property that shows and hides them. */
  readonly shownBy?: string;
  readonly flow?: Flow;
  /** What some of them have, but not all alike. */
  readonly disputed: readonly Part[];
}

const isGroup = ({ type }: BaseNode): boolean =>
  type === 'GROUP' || type === 'BOOLEAN_OPERATION' || type === 'TRANSFORM_GROUP';

/** The layer whose size a child's constraints follow. */
const frameOf = (parent: BaseNode): string | undefined =>
  (isGroup(parent) ? ancestorsOf(parent as SceneNode).find((up) => !isGroup(up)) : parent)?.id;

const layoutOf = (parent: BaseNode | null): FrameNode['layoutMode'] =>
  parent && 'layoutMode' in parent ? parent.layoutMode : 'NONE';

/** A boolean operation has only those of its operands. Nothing stands for the default. */
function constraintsOf(node: SceneNode): (Constraints | undefined)[] {
  if (!('constraints' in node)) return 'children' in node ? flatMap(node.children, constraintsOf) : [];
  const { horizontal, vertical } = node.constraints;
  return [horizontal === 'MIN' && vertical === 'MIN' ? undefined : { horizontal, vertical }];
}

function flowOf(node: SceneNode): Flow | undefined {
  const layout = layoutOf(node.parent);
  if (layout === 'NONE' || !('layoutPositioning' in node) || node.layoutPositioning !== 'AUTO')
    return undefined;
  const keys = layout === 'GRID' ? [...SIZING, ...IN_GRID] : SIZING;
  const properties = keys.reduce((all, key) => ({ ...all, [key]: node[key] }), {});
  return layout === 'GRID'
    ? { properties, cell: [node.gridRowAnchorIndex, node.gridColumnAnchorIndex] }
    : { properties };
}

export const shownByOf = (node: SceneNode): string | undefined => node.componentPropertyReferences?.visible;

/** Leaves the layer's other properties, such as the one that sets its text, as they are. */
export function setShownBy(node: SceneNode, property: string | undefined): void {
  const references = { ...node.componentPropertyReferences, visible: property };
  if (property === undefined) delete references.visible;
  node.componentPropertyReferences = references;
}

/** For a replacement that will lie in `parent`. What holds only in another parent cannot be carried there. */
export function placementOf(nodes: readonly SceneNode[], parent: BaseNode): Placement {
  const disputed: Part[] = [];
  const agreed = <T>(part: Part, values: readonly (T | undefined)[], applies = true): T | undefined => {
    const first = JSON.stringify(values[0]);
    if (applies && values.every((value) => JSON.stringify(value) === first)) return values[0];
    if (values.some((value) => value !== undefined)) disputed.push(part);
    return undefined;
  };
  const areSiblings = nodes.every((node) => node.parent?.id === parent.id);
  const frame = frameOf(parent);
  const shareFrame = areSiblings || nodes.every((node) => node.parent && frameOf(node.parent) === frame);
  const maskOf = (node: SceneNode): MaskType | undefined =>
    'isMask' in node && node.isMask ? node.maskType : undefined;
  return {
    constraints: agreed('constraints', flatMap(nodes, constraintsOf), shareFrame),
    mask: agreed('mask', nodes.map(maskOf), areSiblings),
    shownBy: agreed('shownBy', nodes.map(shownByOf)),
    flow: agreed('flow', nodes.map(flowOf), areSiblings),
    disputed,
  };
}

/** Wraps layers, given from front to back, in a group that lies where they do. */
function groupInPlace(layers: readonly PathNode[], parent: BaseNode & ChildrenMixin): GroupNode {
  const [top] = layers;
  const { x, y } = top;
  const index = parent.children.findIndex(({ id }) => id === top.id);
  const group = figma.group(layers.slice().reverse(), parent, index + 1);
  group.name = top.name;
  if (layoutOf(parent) !== 'NONE') group.layoutPositioning = 'ABSOLUTE';
  group.x += x - top.x;
  group.y += y - top.y;
  return group;
}

function joinFlow(node: PathNode | GroupNode, { properties, cell }: Flow): void {
  const { relativeTransform } = node;
  try {
    node.layoutPositioning = 'AUTO';
    if (cell) node.setGridChildPosition(...cell);
    Object.assign(node, properties);
  } catch (error) {
    node.layoutPositioning = 'ABSOLUTE';
    node.relativeTransform = relativeTransform;
    throw error;
  }
}

/**
 * Gives new layers, from front to back, the placement of those that they replace, which are hidden or gone by now.
 * It never throws: it gives a sentence on what was left, if anything was.
 */
export function takePlacement(layers: readonly PathNode[], placement: Placement): string | undefined {
  const { constraints = DEFAULT_CONSTRAINTS, mask, shownBy, flow } = placement;
  const left = placement.disputed.slice();
  const carry = (part: Part, step: () => void): void => {
    try {
      step();
    } catch {
      if (placement[part] !== undefined && !left.includes(part)) left.push(part);
    }
  };
  // A new layer may be a copy of one source, with what only that one had.
  for (const layer of layers) {
    carry('constraints', () => (layer.constraints = constraints));
    carry('mask', () => (layer.isMask = false));
    if (shownBy !== undefined) carry('shownBy', () => setShownBy(layer, shownBy));
  }
  // Two layers would be two items in the flow, and the upper mask would end the lower.
  let whole: PathNode | GroupNode | undefined;
  const asOne = (): PathNode | GroupNode =>
    (whole ??= layers.length > 1 ? groupInPlace(layers, layers[0].parent ?? figma.currentPage) : layers[0]);
  if (mask) carry('mask', () => Object.assign(asOne(), { isMask: true, maskType: mask }));
  if (flow) carry('flow', () => joinFlow(asOne(), flow));
  return left.length > 0 ? `Not carried over: ${left.map((part) => PARTS[part]).join(', ')}.` : undefined;
}
