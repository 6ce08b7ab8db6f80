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

/** Screen pixels kept clear around the fitted drawing. */
export interface Margin {
  readonly sides: number;
  readonly top: number;
  readonly bottom: number;
}

interface Screen {
  readonly width: number;
  readonly height: number;
  readonly margin: Margin;
}

export interface Projection {
  /** Screen pixels to a page pixel. */
  readonly scale: number;
  /** Where on screen the camera looks. */
  readonly centre: Point;
  toScreen(point: Point): Point;
  toPage(point: Point): Point;
}

export function project(camera: Camera, bounds: Box, { width, height, margin }: Screen): Projection {
  const roomX = Math.max(1, width - 2 * margin.sides);
  // A low picture gives up some of its margin, and lets the tools lie over the drawing.
  const share = Math.min(1, height / 2 / (margin.top + margin.bottom));
  const roomY = Math.max(1, height - share * (margin.top + margin.bottom));
  const fitted = Math.min(roomX / bounds.width, roomY / bounds.height);
  const scale = (Number.isFinite(fitted) ? fitted : 1) * camera.zoom;
  const centre: Point = [width / 2, share * margin.top + roomY / 2];
  const pageX = bounds.x + bounds.width / 2 + camera.x;
  const pageY = bounds.y + bounds.height / 2 + camera.y;
  return {
    scale,
    centre,
    toScreen: ([x, y]) => [centre[0] + (x - pageX) * scale, centre[1] + (y - pageY) * scale],
    toPage: ([x, y]) => [pageX + (x - centre[0]) / scale, pageY + (y - centre[1]) / scale],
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

/** The camera that shows all of `part` of the drawing, whatever the shape of the screen. */
export function framing(part: Box, bounds: Box): Camera {
  const closest = Math.min(bounds.width / part.width || Infinity, bounds.height / part.height || Infinity);
  return {
    zoom: Math.min(MOST_ZOOM, closest),
    x: part.x + part.width / 2 - bounds.x - bounds.width / 2,
    y: part.y + part.height / 2 - bounds.y - bounds.height / 2,
  };
}
