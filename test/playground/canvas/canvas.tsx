import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { apply, invert } from '../../host/document/matrix.js';
import type * as Figma from '../../host/figma.js';
import type { Editor } from '../editor.js';
import { drag, draw, type Gesture, marquee, pan, scatter } from './gestures.js';
import { paint } from './paint.js';
import { layerAt, toScreen } from './shapes.js';

const MIDDLE_BUTTON = 1;

/** Figma's range of zoom. */
const [LEAST_ZOOM, MOST_ZOOM] = [0.02, 256];

/** A pinch sends many small steps and a wheel few large ones, which the cap tames. */
const ZOOM_PER_PIXEL = 0.01;
const MOST_WHEEL_PIXELS = 30;

export function Canvas({ editor }: { editor: Editor }): JSX.Element {
  const { doc, viewport } = editor.host;
  const canvas = useRef<HTMLCanvasElement>(null);
  const gesture = useRef<Gesture>();
  const holdsSpace = useRef(false);
  const context = (): CanvasRenderingContext2D => canvas.current!.getContext('2d')!;

  useLayoutEffect(() => {
    const measure = (): void => {
      viewport.size = { width: canvas.current!.clientWidth, height: canvas.current!.clientHeight };
      doc.announce();
    };
    measure();
    addEventListener('resize', measure);
    for (const type of ['keydown', 'keyup'] as const)
      addEventListener(type, ({ code }) => code === 'Space' && (holdsSpace.current = type === 'keydown'));
  }, []);
  useLayoutEffect(() => paint(context(), editor, gesture.current?.marquee));

  function pointOf({ clientX, clientY }: MouseEvent): Figma.Vector {
    const { left, top } = canvas.current!.getBoundingClientRect();
    return apply(invert(toScreen(viewport)), { x: clientX - left, y: clientY - top });
  }

  function begin(event: PointerEvent): Gesture | undefined {
    const point = pointOf(event);
    if (event.button === MIDDLE_BUTTON || holdsSpace.current) return pan(editor, point);
    if (event.button !== 0) return undefined;
    if (editor.view.tool === 'pencil') return draw(editor, point);
    if (editor.view.tool === 'dot') return scatter(editor, point);
    const node = layerAt(context(), doc.page, point, viewport.zoom)?.node as Figma.SceneNode | undefined;
    if (!node) return marquee(editor, point, event.shiftKey);
    if (event.shiftKey || !editor.selection.includes(node)) editor.pick([node], event.shiftKey);
    return drag(editor, point);
  }

  function onPointerDown(event: PointerEvent): void {
    canvas.current!.setPointerCapture(event.pointerId);
    doc.commit();
    gesture.current = begin(event);
  }

  function onPointerMove(event: PointerEvent): void {
    const merged = editor.view.tool === 'pencil' ? (event.getCoalescedEvents?.() ?? []) : [];
    for (const each of merged.length > 0 ? merged : [event]) gesture.current?.move(pointOf(each));
  }

  function end(): void {
    gesture.current = undefined;
    doc.commit();
    doc.announce();
  }

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    const under = pointOf(event);
    if (event.ctrlKey || event.metaKey) {
      const pixels = Math.max(-MOST_WHEEL_PIXELS, Math.min(MOST_WHEEL_PIXELS, event.deltaY));
      viewport.zoom = Math.max(
        LEAST_ZOOM,
        Math.min(MOST_ZOOM, viewport.zoom * Math.exp(-pixels * ZOOM_PER_PIXEL)),
      );
      pan(editor, under).move(pointOf(event));
    } else {
      pan(editor, under).move({
        x: under.x - event.deltaX / viewport.zoom,
        y: under.y - event.deltaY / viewport.zoom,
      });
    }
  }

  return (
    <canvas
      ref={canvas}
      data-tool={editor.view.tool}
      tabIndex={0}
      aria-label="Canvas"
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={end}
      onPointerCancel={end}
      onWheel={onWheel}
    />
  );
}
