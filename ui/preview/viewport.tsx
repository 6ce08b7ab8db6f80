import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { norm, type Point } from '../../shared/geometry/cubic.js';
import type { Outline, Subject } from '../engine/protocol.js';
import { identityOf } from '../session/use-jobs.js';
import {
  type Camera,
  FITTED,
  type Margin,
  pan,
  project,
  type Projection,
  zoom,
  ZOOM_STEP,
} from './camera.js';

export interface CameraControl {
  readonly camera: Camera;
  move(change: (camera: Camera) => Camera): void;
}

/** A camera that goes back to fit when other layers are selected. */
export function useCamera(subject: Subject): CameraControl {
  const identity = useMemo(() => identityOf(subject), [subject]);
  const [state, setState] = useState({ identity, camera: FITTED });
  const cameraIn = (held: typeof state): Camera => (held.identity === identity ? held.camera : FITTED);
  return {
    camera: cameraIn(state),
    move: (change) => setState((last) => ({ identity, camera: change(cameraIn(last)) })),
  };
}

export function useSize(element: RefObject<HTMLElement>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const measure = (): void => setSize({ width: target.clientWidth, height: target.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** A press that moves less than this, in screen pixels, is a click. */
const CLICK_SLOP = 4;
const ARROW_PAN = 40;
const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-ARROW_PAN, 0],
  ArrowRight: [ARROW_PAN, 0],
  ArrowUp: [0, -ARROW_PAN],
  ArrowDown: [0, ARROW_PAN],
};
/** A pinch sends many small wheel steps, and a mouse one large one, which is capped to keep it gentle. */
const ZOOM_PER_WHEEL_PIXEL = 0.01;
const LARGEST_WHEEL_STEP = 30;

/** Takes the pointer and some keys. Points are the page's, and `scale` is screen pixels to a page pixel. */
export interface ViewportTool {
  /** Tells a screen reader its keys. */
  readonly label: string;
  /** Otherwise a drag pans. */
  readonly takesDrags: boolean;
  /** `at` is absent when the pointer has left. */
  hover(at: Point | undefined, scale: number): void;
  click(at: Point, scale: number): void;
  drag(from: Point, to: Point, scale: number): void;
  endDrag(): void;
  /** Gives the point to keep in view if it takes the key. */
  key(event: KeyboardEvent, scale: number): Point | undefined;
}

/** A pointer that is down. */
interface Press {
  /** On screen, from the viewport's corner. */
  last: Point;
  dragged: boolean;
  /** It is the main button, which a tool gets. The middle one always pans. */
  readonly isMain: boolean;
}

function placeOf({ currentTarget, clientX, clientY }: JSX.TargetedMouseEvent<HTMLDivElement>): Point {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

interface Props {
  label: string;
  outline: Outline | undefined;
  control: CameraControl;
  margin: Margin;
  /** For a picture in a list: it leaves the plain wheel to the list, and takes clicks. */
  onClick?(): void;
  tool?: ViewportTool;
  children(projection: Projection, outline: Outline): JSX.Element;
}

/** A window on the drawing that pans and zooms as Figma's canvas does. */
export function Viewport({ label, outline, control, margin, onClick, tool, children }: Props): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const press = useRef<Press>();
  const projection = outline && project(control.camera, outline.bounds, { ...size, margin });

  /** Moves the camera by screen pixels, at the scale that it has by then: events can outrun renders. */
  function moveBy([x, y]: Point, change: (camera: Camera, onPage: Point) => Camera): void {
    if (!outline) return;
    control.move((camera) => {
      const { scale } = project(camera, outline.bounds, { ...size, margin });
      return change(camera, [x / scale, y / scale]);
    });
  }

  function handleWheel(event: JSX.TargetedWheelEvent<HTMLDivElement>): void {
    const zooming = event.ctrlKey || event.metaKey;
    if (!projection || (!zooming && onClick)) return;
    event.preventDefault();
    if (!zooming) return moveBy([event.deltaX, event.deltaY], pan);
    const [x, y] = placeOf(event);
    const step = Math.min(LARGEST_WHEEL_STEP, Math.max(-LARGEST_WHEEL_STEP, event.deltaY));
    moveBy([x - projection.centre[0], y - projection.centre[1]], (camera, offset) =>
      zoom(camera, Math.exp(-step * ZOOM_PER_WHEEL_PIXEL), offset),
    );
  }

  function handleMove(event: JSX.TargetedPointerEvent<HTMLDivElement>): void {
    if (!projection) return;
    const { toPage, scale } = projection;
    const at = placeOf(event);
    if (!press.current) return tool?.hover(toPage(at), scale);
    const { last, dragged, isMain } = press.current;
    const step: Point = [last[0] - at[0], last[1] - at[1]];
    if (!dragged && norm(...step) < CLICK_SLOP) return;
    press.current = { last: at, dragged: true, isMain };
    if (isMain && tool?.takesDrags) tool.drag(toPage(last), toPage(at), scale);
    else moveBy(step, pan);
  }

  function endPress(): void {
    if (press.current?.dragged && press.current.isMain && tool?.takesDrags) tool.endDrag();
    press.current = undefined;
  }

  /** It ends the press itself: a capture that the browser never granted is never lost. */
  function handleRelease(): void {
    if (press.current && !press.current.dragged) {
      onClick?.();
      if (projection && press.current.isMain)
        tool?.click(projection.toPage(press.current.last), projection.scale);
    }
    endPress();
  }

  function bringIntoView(point: Point, { toScreen, centre }: Projection): void {
    const [x, y] = toScreen(point);
    if (x < 0 || y < margin.top / 2 || x > size.width || y > size.height)
      moveBy([x - centre[0], y - centre[1]], pan);
  }

  function handleKey(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    const aimed = projection && tool?.key(event, projection.scale);
    if (aimed) bringIntoView(aimed, projection);
    else if (arrow) moveBy(arrow, pan);
    else if (event.key === '+' || event.key === '=') control.move((camera) => zoom(camera, ZOOM_STEP));
    else if (event.key === '-') control.move((camera) => zoom(camera, 1 / ZOOM_STEP));
    else if (event.key === '0' || (event.shiftKey && event.code === 'Digit1')) control.move(() => FITTED);
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={element}
      class={tool ? 'viewport with-tool' : 'viewport'}
      role={tool ? 'application' : 'img'}
      aria-label={tool?.label ?? label}
      tabIndex={0}
      onWheel={handleWheel}
      onKeyDown={handleKey}
      onDblClick={() => !onClick && !tool && control.move(() => FITTED)}
      onPointerDown={(event) => {
        if (event.button === 2) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        press.current = { last: placeOf(event), dragged: false, isMain: event.button === 0 };
      }}
      onPointerMove={handleMove}
      onPointerUp={handleRelease}
      onPointerLeave={() => projection && tool?.hover(undefined, projection.scale)}
      onLostPointerCapture={endPress}
    >
      {outline && projection && size.width > 0 && children(projection, outline)}
    </div>
  );
}
