import type { Point } from '../../shared/geometry/cubic.js';
import type { Box } from '../engine/protocol.js';

/** A view relative to the fitted one, so that pictures of any size can share it and a resize keeps it. */
export interface Camera {
  readonly zoom: number;
  /** From the drawing's centre to the view's, in page pixels. */
  readonly x: number;
  readonly y: number;
}

export const FITTED: Camera = { zoom: 1, x: 0, y: 0 };

/** One press of a zoom button or key. */
export const ZOOM_STEP = 2;
const LEAST_ZOOM = 1 / 4;
const MOST_ZOOM = 1024;

export interface Screen {
  readonly width: number;
  readonly height: number;
  /** Kept clear around the fitted drawing, left and right, and above and below. */
  readonly margin: Point;
}

export interface Projection {
  /** Screen pixels to a page pixel. */
  readonly scale: number;
  toScreen(point: Point): Point;
}

export function project(camera: Camera, bounds: Box, { width, height, margin }: Screen): Projection {
  const room = (side: number, clear: number): number => Math.max(1, side - 2 * clear);
  const fitted = Math.min(room(width, margin[0]) / bounds.width, room(height, margin[1]) / bounds.height);
  const scale = (Number.isFinite(fitted) ? fitted : 1) * camera.zoom;
  const centreX = bounds.x + bounds.width / 2 + camera.x;
  const centreY = bounds.y + bounds.height / 2 + camera.y;
  return {
    scale,
    toScreen: ([x, y]) => [width / 2 + (x - centreX) * scale, height / 2 + (y - centreY) * scale],
  };
}

export function pan(camera: Camera, [x, y]: Point): Camera {
  return { ...camera, x: camera.x + x, y: camera.y + y };
}

/** Zooms about the place that lies `offset` page pixels from the view's centre, which stays where it is. */
export function zoom(camera: Camera, factor: number, offset: Point = [0, 0]): Camera {
  const zoomed = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, camera.zoom * factor));
  const pull = 1 - camera.zoom / zoomed;
  return pan({ ...camera, zoom: zoomed }, [offset[0] * pull, offset[1] * pull]);
}
