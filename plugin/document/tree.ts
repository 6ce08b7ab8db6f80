// Walks the layer tree, and tells which layers may be changed.
import type { Skipped } from '../../shared/protocol/messages.js';
import { breathe, mapNodes } from '../base/pacer.js';
import { isHiddenSource } from '../storage/merges.js';
import { isHiddenSpeck } from '../storage/specks.js';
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

/** Whether the layer's children are fixed by a main component. Those of a slot are the instance's own. */
export function mirrorsComponent(node: SceneNode): boolean {
  const nearest = [node, ...ancestorsOf(node)].find(({ type }) => type === 'INSTANCE' || type === 'SLOT');
  return nearest?.type === 'INSTANCE';
}

/** Gives layers' places among their siblings. Each parent's children are listed once, so it misses later changes. */
export class ChildIndex {
  private readonly indices = new Map<string, number>();

  indexOf(node: SceneNode): number {
    if (!this.indices.has(node.id)) node.parent?.children.forEach(({ id }, i) => this.indices.set(id, i));
    return this.indices.get(node.id) ?? 0;
  }
}

/** From back to front. Figma lists a selection in no set order. */
async function inDrawingOrder(nodes: readonly SceneNode[]): Promise<readonly SceneNode[]> {
  if (nodes.length < 2) return nodes;
  const children = new ChildIndex();
  const placed = await mapNodes(nodes, (node) => ({
    node,
    path: [node, ...ancestorsOf(node)].reverse().map((each) => children.indexOf(each)),
  }));
  return placed
    .sort((a, b) => a.path.reduce((order, index, depth) => order || index - (b.path[depth] ?? 0), 0))
    .map(({ node }) => node);
}

function ownObstacle(node: SceneNode): Why | undefined {
  if (node.locked) return WHY.locked;
  if (!node.visible && !isHiddenSpeck(node)) return WHY.hidden;
  const isComponent = node.type === 'COMPONENT' || node.type === 'COMPONENT_SET';
  return isComponent && node.remote ? WHY.library : undefined;
}

/** Why the layer may not be changed. Figma itself lets a plugin write to locked layers. */
export function obstacleTo(node: SceneNode): Why | undefined {
  if (node.removed) return WHY.deleted;
  const ancestors = ancestorsOf(node);
  const holder = node.type === 'SLOT' ? undefined : ancestors[0];
  if (holder && mirrorsComponent(holder)) return WHY.insideInstance;
  for (const ancestor of ancestors) {
    const why = ownObstacle(ancestor);
    if (why === WHY.locked) return WHY.lockedParent;
    if (why) return why === WHY.hidden ? WHY.hiddenParent : why;
  }
  return ownObstacle(node);
}

export function isImage(node: SceneNode): boolean {
  const fills = 'fills' in node && node.fills !== figma.mixed ? node.fills : [];
  return (
    node.type === 'MEDIA' ||
    (!isPathNode(node) &&
      fills.some(({ type, visible }) => visible !== false && (type === 'IMAGE' || type === 'VIDEO')))
  );
}

/** Why a layer that is no `PathNode` has no path to work on. */
export function whyNoPath(node: SceneNode): Why {
  const { type } = node;
  if (type === 'INSTANCE') return WHY.instance;
  if (type === 'TEXT') return WHY.text;
  if (type === 'TEXT_PATH') return WHY.textPath;
  if (isImage(node)) return WHY.image;
  if (type === 'BOOLEAN_OPERATION') return WHY.boolean;
  return ['RECTANGLE', 'ELLIPSE', 'POLYGON', 'STAR', 'LINE'].includes(type) ? WHY.shape : WHY.noPath;
}

/** Whether flattening would give the layer a path to work on. */
export function isFlattenable(node: SceneNode): boolean {
  const reasons: readonly Why[] = [WHY.text, WHY.textPath, WHY.shape, WHY.boolean];
  return !isPathNode(node) && reasons.includes(whyNoPath(node));
}

export interface Walk {
  /** The layers that may be changed and hold no others. The walk pauses, so some may be deleted by now. */
  readonly leaves: readonly SceneNode[];
  readonly skipped: readonly Skipped[];
  /** The ids of every layer met, and of the roots' ancestors: a change to any other cannot matter. */
  readonly ids: ReadonlySet<string>;
}

/** The slots in an instance that hold something and may be changed. */
function slotsOf(instance: InstanceNode): SlotNode[] {
  return instance
    .findAllWithCriteria({ types: ['SLOT'] })
    .filter((slot) => slot.children.length > 0 && !obstacleTo(slot));
}

/** A source that Batten hid is no part of the drawing, and nobody needs to hear that it was skipped. */
const isWorthVisiting = (child: SceneNode): boolean => !child.removed && !isHiddenSource(child);

/**
 * Goes down from `roots`, from back to front. An instance is entered only at its slots, and is a leaf if it has
 * none. A boolean operation is a leaf if `wholeBooleans`.
 */
export async function walk(roots: readonly SceneNode[], wholeBooleans = false): Promise<Walk> {
  const leaves: SceneNode[] = [];
  const skipped: Skipped[] = [];
  const ids = new Set<string>();
  const entered: SceneNode[] = [];
  const visit = async (node: SceneNode, obstacle: (node: SceneNode) => Why | undefined): Promise<void> => {
    await breathe();
    const { id, type } = node;
    if (node.removed || ids.has(id)) return;
    ids.add(id);
    const why = obstacle(node);
    const whole = type === 'INSTANCE' || (wholeBooleans && type === 'BOOLEAN_OPERATION');
    const slots = !why && type === 'INSTANCE' ? slotsOf(node) : [];
    if (why) skipped.push(skip(node, why));
    else if (slots.length > 0) {
      skipped.push(skip(node, WHY.onlySlots));
      entered.push(...slots);
      for (const slot of slots) await visit(slot, obstacleTo);
    } else if (whole || !('children' in node)) leaves.push(node);
    else for (const child of node.children) if (isWorthVisiting(child)) await visit(child, ownObstacle);
  };
  for (const root of await inDrawingOrder(roots)) await visit(root, obstacleTo);
  await mapNodes(roots.concat(entered), (root) => ancestorsOf(root).forEach(({ id }) => ids.add(id)));
  return { leaves, skipped, ids };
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

/** Keeps what is still shown of an earlier selection, and adds the new layers that it does not hold already. */
export function selectInstead(earlier: readonly SceneNode[], made: readonly SceneNode[]): void {
  const kept = earlier.filter((node) => !node.removed && node.visible);
  const ids = new Set(kept.map(({ id }) => id));
  const isOutside = (node: SceneNode): boolean =>
    !node.removed && ![node, ...ancestorsOf(node)].some(({ id }) => ids.has(id));
  select(kept.concat(made.filter(isOutside)));
}
