// Puts new layers into the layer tree.
import { compose, invert, type Transform as Matrix } from '../../shared/geometry/transform.js';
import { ancestorsOf, ChildIndex, mirrorsComponent, type PathNode } from './tree.js';

export function toFigma([top, bottom]: Matrix): Transform {
  return [[...top], [...bottom]];
}

/** Gives the layer this transform to the page, whatever it lies in. */
export function placeOnPage(node: SceneNode, transform: Matrix): void {
  const pageToContainer = compose(node.relativeTransform, invert(node.absoluteTransform));
  node.relativeTransform = toFigma(compose(pageToContainer, transform));
}

export interface InsertionPoint {
  readonly parent: BaseNode & ChildrenMixin;
  readonly index: number;
}

/** Finds the place just above a layer. Each parent's children are listed once, so use it before any insertion. */
export class InsertionFinder {
  private readonly children = new ChildIndex();

  /** @param outside The types of layer that would alter a new one anywhere within them. */
  constructor(private readonly outside: readonly NodeType[]) {}

  above(node: SceneNode): InsertionPoint {
    let below = node;
    for (const up of ancestorsOf(node)) {
      const takesNoVector = up.type === 'COMPONENT_SET' || mirrorsComponent(up);
      if (this.outside.includes(up.type) || (takesNoVector && up.id === below.parent?.id)) below = up;
    }
    return { parent: below.parent ?? figma.currentPage, index: this.children.indexOf(below) + 1 };
  }
}

/** Moves a new layer to a place in the tree and to `transform` on the page, out of the flow of any auto layout. */
export function insertAt(node: PathNode, { parent, index }: InsertionPoint, transform: Matrix): void {
  parent.insertChild(index, node);
  if ('layoutMode' in parent && parent.layoutMode !== 'NONE') node.layoutPositioning = 'ABSOLUTE';
  placeOnPage(node, transform);
}

export function discard(node: SceneNode): void {
  if (!node.removed) node.remove();
}

/** Figma makes each new layer under the page, or on the one slide in view. This sets one up and moves it to `parent`, or else removes it. */
export function adopt<Node extends SceneNode>(
  parent: ChildrenMixin,
  node: Node,
  setUp?: (node: Node) => void,
): Node {
  try {
    setUp?.(node);
    parent.appendChild(node);
    return node;
  } catch (error) {
    discard(node);
    throw error;
  }
}
