import { BattenError } from '../../shared/errors.js';
import type { MergeInput } from '../../shared/flow/merge.js';
import { type Cubic, isLine, line, norm, pointAt } from '../../shared/geometry/cubic.js';
import type { Layer } from '../../shared/messages.js';
import { checkNetwork } from '../../shared/network/validate.js';
import { asPart, type Steps } from '../../shared/steps.js';
import { forEach, pageCubics, Pen } from './pen.js';
import type { Box, Outline, Subject } from './protocol.js';

/** Grid steps across the drawing: finer than a screen pixel at the deepest zoom, and whole in float32. */
const GRID_STEPS = 4e6;
/** Places on a curve that bound it well enough to frame it. */
const CURVE_PROBES = [0, 0.25, 0.5, 0.75, 1];
const LINE_PROBES = [0, 1];

class Extent {
  private left = Infinity;
  private top = Infinity;
  private right = -Infinity;
  private bottom = -Infinity;

  add(x: number, y: number): void {
    this.left = Math.min(this.left, x);
    this.top = Math.min(this.top, y);
    this.right = Math.max(this.right, x);
    this.bottom = Math.max(this.bottom, y);
  }

  box(): Box {
    if (this.left > this.right) return { x: 0, y: 0, width: 0, height: 0 };
    return { x: this.left, y: this.top, width: this.right - this.left, height: this.bottom - this.top };
  }
}

function* layerCubics({ network, transform }: Layer): Steps<Cubic[]> {
  try {
    checkNetwork(network);
  } catch (error) {
    // Its fit fails for the same reason, and says so.
    if (error instanceof BattenError) return [];
    throw error;
  }
  return yield* pageCubics(network, transform);
}

function mergeCubics(input: MergeInput): Cubic[][] {
  if (input.source === 'strokes') return [input.strokes.flatMap(({ segments }) => segments)];
  if (input.source === 'dots') return [input.points.map(([x, y]) => line(x, y, x, y))];
  return input.shapes.map(({ loops }) => loops.flatMap(({ segments }) => segments));
}

const diagonal = ({ width, height }: Box): number => norm(width, height);

export function* outlineSteps(subject: Subject): Steps<Outline> {
  const parts = 'merge' in subject ? mergeCubics(subject.merge) : [];
  for (const layer of 'layers' in subject ? subject.layers : []) {
    parts.push(yield* asPart(layerCubics(layer), 0, 0));
    yield 0;
  }

  const whole = new Extent();
  const boxes: Box[] = [];
  for (const cubics of parts) {
    const own = new Extent();
    const probe = (c: Cubic): void => {
      for (const t of isLine(c) ? LINE_PROBES : CURVE_PROBES) {
        const [x, y] = pointAt(c, t);
        own.add(x, y);
        whole.add(x, y);
      }
    };
    yield* asPart(forEach(cubics, probe), 0, 0);
    boxes.push(own.box());
    yield 0;
  }

  const bounds = whole.box();
  const grid = { x: bounds.x, y: bounds.y, unit: (diagonal(bounds) || 1) / GRID_STEPS };
  const paths: string[] = [];
  for (const cubics of parts) {
    const pen = new Pen(grid);
    const share = paths.length / parts.length;
    yield* asPart(
      forEach(cubics, (c) => pen.cubic(c)),
      share,
      share,
    );
    paths.push(pen.d);
    yield share;
  }
  const largest = boxes.reduce((most, box) => Math.max(most, diagonal(box)), 0);
  return { grid, bounds, size: 'merge' in subject ? diagonal(bounds) : largest, paths, boxes };
}
