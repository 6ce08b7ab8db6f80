// What a drag on the canvas does, with points in page coordinates.
import type { Layer } from '../../host/document/layer.js';
import { apply, boundsOf, invert } from '../../host/document/matrix.js';
import { absoluteBounds, childSpace } from '../../host/document/placement.js';
import type * as Figma from '../../host/figma.js';
import { sceneNodes } from '../../host/nodes/base.js';
import { setNetwork } from '../../host/nodes/vector.js';
import type { Editor } from '../editor.js';
import { addDot, PEN } from '../samples.js';
import { boardAt, isBoard, overlaps, selectable } from './shapes.js';

export interface Gesture {
  move(point: Figma.Vector): void;
  readonly marquee?: Figma.Rect;
}

/** In screen pixels: a shorter drag is a click, and dots are laid this far apart. */
const SLOP = 3;
const DOT_SPACING = 9;

const distance = (a: Figma.Vector, b: Figma.Vector): number => Math.hypot(a.x - b.x, a.y - b.y);

/** As in Figma, what is drawn on a frame goes into it. */
function surfaceAt({ host: { doc } }: Editor, point: Figma.Vector): [Layer, Figma.Transform] {
  const parent = boardAt(doc.page, point) ?? doc.page;
  return [parent, invert(childSpace(parent))];
}

export function draw(editor: Editor, start: Figma.Vector): Gesture {
  const { host } = editor;
  const [parent, intoParent] = surfaceAt(editor, start);
  const vertices = [apply(intoParent, start)];
  let stroke: Figma.VectorNode | undefined;
  return {
    move(point) {
      const vertex = apply(intoParent, point);
      if (distance(vertex, vertices[vertices.length - 1]) === 0 || stroke?.removed) return;
      vertices.push(vertex);
      stroke ??= host.add.vector({ ...PEN, name: 'Stroke', parent: parent.node });
      const segments = vertices.slice(1).map((_, i) => ({ start: i, end: i + 1 }));
      Object.assign(stroke, { x: 0, y: 0 });
      setNetwork(host.doc.layerOf(stroke), { vertices, segments, regions: [] });
      host.select(stroke);
    },
  };
}

export function scatter(editor: Editor, start: Figma.Vector): Gesture {
  const { host } = editor;
  const [parent, intoParent] = surfaceAt(editor, start);
  const dots = [addDot(host, parent.node, apply(intoParent, start))];
  let last = start;
  host.page.selection = dots;
  return {
    move(point) {
      if (distance(point, last) * host.viewport.zoom < DOT_SPACING) return;
      last = point;
      dots.push(addDot(host, parent.node, apply(intoParent, point)));
      host.page.selection = dots.filter((dot) => !dot.removed);
    },
  };
}

export function drag(editor: Editor, start: Figma.Vector): Gesture {
  const homes = editor.selection.map((node) => ({ node, x: node.x, y: node.y }));
  let isMoving = false;
  return {
    move(point) {
      isMoving ||= distance(point, start) * editor.host.viewport.zoom > SLOP;
      for (const { node, x, y } of isMoving ? homes : []) {
        if (!node.removed && !node.locked)
          Object.assign(node, { x: x + point.x - start.x, y: y + point.y - start.y });
      }
    },
  };
}

/** Takes what it touches, or a whole frame if it surrounds one. */
export function marquee(editor: Editor, start: Figma.Vector, toggles: boolean): Gesture {
  const { page } = editor.host.doc;
  const before = editor.selection;
  let box = boundsOf([start]);
  editor.pick([], toggles);
  return {
    get marquee() {
      return box;
    },
    move(point) {
      box = boundsOf([start, point]);
      const surrounded = page.state.children.filter(isBoard).filter((board) => {
        const { x, y, width, height } = absoluteBounds([board]);
        return x > box.x && y > box.y && x + width < box.x + box.width && y + height < box.y + box.height;
      });
      const touched = selectable(page).filter((layer) => overlaps(absoluteBounds([layer]), box));
      editor.pick(sceneNodes([...surrounded, ...touched]), toggles, before);
    },
  };
}

export function pan({ host: { viewport, doc } }: Editor, start: Figma.Vector): Gesture {
  return {
    move(point) {
      viewport.center = {
        x: viewport.center.x + start.x - point.x,
        y: viewport.center.y + start.y - point.y,
      };
      doc.announce();
    },
  };
}
