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

interface Props {
  label: string;
  outline: Outline | undefined;
  control: CameraControl;
  margin: Margin;
  /** For a picture in a list: it leaves the plain wheel to the list, and takes clicks. */
  onClick?(): void;
  children(projection: Projection, outline: Outline): JSX.Element;
}

/** A window on the drawing that pans and zooms as Figma's canvas does. */
export function Viewport({ label, outline, control, margin, onClick, children }: Props): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const drag = useRef<{ last: Point; travelled: number }>();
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
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const step = Math.min(LARGEST_WHEEL_STEP, Math.max(-LARGEST_WHEEL_STEP, event.deltaY));
    moveBy(
      [event.clientX - left - projection.centre[0], event.clientY - top - projection.centre[1]],
      (camera, offset) => zoom(camera, Math.exp(-step * ZOOM_PER_WHEEL_PIXEL), offset),
    );
  }

  function handleKey(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (arrow) moveBy(arrow, pan);
    else if (event.key === '+' || event.key === '=') control.move((camera) => zoom(camera, ZOOM_STEP));
    else if (event.key === '-') control.move((camera) => zoom(camera, 1 / ZOOM_STEP));
    else if (event.key === '0' || (event.shiftKey && event.code === 'Digit1')) control.move(() => FITTED);
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={element}
      class="viewport"
      role="img"
      aria-label={label}
      tabIndex={0}
      onWheel={handleWheel}
      onKeyDown={handleKey}
      onDblClick={() => !onClick && control.move(() => FITTED)}
      onPointerDown={(event) => {
        if (event.button === 2) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { last: [event.clientX, event.clientY], travelled: 0 };
      }}
      onPointerMove={({ clientX, clientY }) => {
        if (!drag.current) return;
        const step: Point = [drag.current.last[0] - clientX, drag.current.last[1] - clientY];
        if (drag.current.travelled === 0 && norm(...step) < CLICK_SLOP) return;
        drag.current = { last: [clientX, clientY], travelled: drag.current.travelled + norm(...step) };
        moveBy(step, pan);
      }}
      onPointerUp={() => drag.current?.travelled === 0 && onClick?.()}
      onLostPointerCapture={() => (drag.current = undefined)}
    >
      {outline && projection && size.width > 0 && children(projection, outline)}
    </div>
  );
}
