// Walks the layer tree, and puts new layers into it.
import type { Skipped } from '../../shared/protocol/messages.js';
import { compose, invert, type Transform as Matrix } from '../../shared/geometry/transform.js';
import { skip, WHY, type Why } from './skips.js';

export type PathNode = VectorNode | HighlightNode;

export function isPathNode(node: SceneNode): node is PathNode {
  return node.type === 'VECTOR' || node.type === 'HIGHLIGHT';
}

/** From the parent outward, without the page. */
export function ancestorsOf(node: SceneNode): (SceneNode & ChildrenMixin)[] {
  const ancestors: (SceneNode & ChildrenMixin)[] = [];
  for (let up = node.parent; up && up.type !== 'PAGE' && up.type !== 'DOCUMENT'; up = up.parent) {
    ancestors.push(up as SceneNode & ChildrenMixin);
  }
  return ancestors;
}

export function pageOf(node: SceneNode): PageNode | undefined {
  const parent = (ancestorsOf(node).pop() ?? node).parent;
  return parent?.type === 'PAGE' ? parent : undefined;
}

function ownObstacle(node: SceneNode): Why | undefined {
  if (node.locked) return WHY.locked;
  if (!node.visible) return WHY.hidden;
  const isComponent = node.type === 'COMPONENT' || node.type === 'COMPONENT_SET';
  return isComponent && node.remote ? WHY.library : undefined;
}

/** Why the layer may not be changed. Figma itself lets a plugin write to locked layers. */
export function obstacleTo(node: SceneNode): Why | undefined {
  if (node.removed) return WHY.deleted;
  for (const ancestor of ancestorsOf(node)) {
    if (ancestor.type === 'INSTANCE') return WHY.insideInstance;
    const why = ownObstacle(ancestor);
    if (why === WHY.locked) return WHY.lockedParent;
    if (why) return why === WHY.hidden ? WHY.hiddenParent : why;
  }
  return ownObstacle(node);
}

/** Why a layer that is no `PathNode` has no path to work on. */
export function whyNoPath({ type }: SceneNode): Why {
  if (type === 'INSTANCE') return WHY.instance;
  if (type === 'TEXT') return WHY.text;
  if (type === 'TEXT_PATH') return WHY.textPath;
  const shapes = ['RECTANGLE', 'ELLIPSE', 'POLYGON', 'STAR', 'LINE', 'BOOLEAN_OPERATION'];
  return shapes.includes(type) ? WHY.shape : WHY.noPath;
}

export interface Walk {
  /** The layers that may be changed and hold no others. */
  readonly leaves: readonly SceneNode[];
  readonly skipped: readonly Skipped[];
  /** The ids of every layer met, and of the roots' ancestors: a change to any other cannot matter. */
  readonly ids: ReadonlySet<string>;
}

/** Goes down from `roots`. An instance is a leaf, and so is a boolean operation if `wholeBooleans`. */
export function walk(roots: readonly SceneNode[], wholeBooleans = false): Walk {
  const leaves: SceneNode[] = [];
  const skipped: Skipped[] = [];
  const ids = new Set<string>();
  const visit = (node: SceneNode, why: Why | undefined): void => {
    if (ids.has(node.id)) return;
    ids.add(node.id);
    const whole = node.type === 'INSTANCE' || (wholeBooleans && node.type === 'BOOLEAN_OPERATION');
    if (why) skipped.push(skip(node, why));
    else if (whole || !('children' in node)) leaves.push(node);
    else for (const child of node.children) visit(child, ownObstacle(child));
  };
  const present = roots.filter((root) => !root.removed);
  for (const root of present) visit(root, obstacleTo(root));
  for (const root of present) for (const { id } of ancestorsOf(root)) ids.add(id);
  return { leaves, skipped, ids };
}

export function toFigma([top, bottom]: Matrix): Transform {
  return [[...top], [...bottom]];
}

/** Gives the layer this transform to the page, whatever it lies in. */
export function placeOnPage(node: SceneNode, transform: Matrix): void {
  const pageToContainer = compose(node.relativeTransform, invert(node.absoluteTransform));
  node.relativeTransform = toFigma(compose(pageToContainer, transform));
}

export interface Slot {
  readonly parent: BaseNode & ChildrenMixin;
  readonly index: number;
}

/** Finds the place just above a layer. Each parent's children are listed once, so use it before any insertion. */
export class SlotFinder {
  private readonly indices = new Map<string, number>();

  /** A boolean operation would take a new layer as an operand, so the place is outside it. */
  above(node: SceneNode): Slot {
    const below = ancestorsOf(node).reduce(
      (outer, up) => (up.type === 'BOOLEAN_OPERATION' ? up : outer),
      node,
    );
    const parent = below.parent ?? figma.currentPage;
    if (!this.indices.has(below.id)) parent.children.forEach(({ id }, i) => this.indices.set(id, i));
    return { parent, index: (this.indices.get(below.id) ?? 0) + 1 };
  }
}

/** Moves a new layer into a slot and to `transform` on the page, out of the flow of any auto layout. */
export function insertAt(node: PathNode, { parent, index }: Slot, transform: Matrix): void {
  parent.insertChild(index, node);
  if ('layoutMode' in parent && parent.layoutMode !== 'NONE') node.layoutPositioning = 'ABSOLUTE';
  placeOnPage(node, transform);
}

export async function findById(id: string): Promise<SceneNode | undefined> {
  const node = await figma.getNodeByIdAsync(id);
  return node && !node.removed && 'visible' in node ? node : undefined;
}

/** Selects those of the layers that are on the page in view. */
export function select(nodes: readonly SceneNode[]): void {
  const page = figma.currentPage;
  const here = nodes.filter((node) => !node.removed && pageOf(node)?.id === page.id);
  if (here.length > 0) page.selection = here;
}
