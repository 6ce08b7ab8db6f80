import { BattenError } from '../../shared/base/errors.js';
import type { MergeInput } from '../../shared/merge/merge.js';
import { type Cubic, isLine, line, norm, pointAt } from '../../shared/geometry/cubic.js';
import type { Layer } from '../../shared/protocol/messages.js';
import { checkNetwork } from '../../shared/network/validate.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import { forEach, forEachOnPage, Pen } from './pen.js';
import type { Box, Outline, Subject } from './protocol.js';

/** Grid steps across the drawing: finer than a screen pixel at the deepest zoom, and whole in float32. */
const GRID_STEPS = 4e6;
/** Places on a curve that, with its ends, bound it well enough to frame it. */
const CURVE_PROBES = [0.25, 0.5, 0.75];

class Extent {
  private left = Infinity;
  private top = Infinity;
  private right = -Infinity;
  private bottom = -Infinity;

  addCubic(c: Cubic): void {
    this.add(c[0], c[1]);
    this.add(c[6], c[7]);
    if (!isLine(c)) for (const t of CURVE_PROBES) this.add(...pointAt(c, t));
  }

  addExtent({ left, top, right, bottom }: Extent): void {
    if (left > right) return;
    this.add(left, top);
    this.add(right, bottom);
  }

  private add(x: number, y: number): void {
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

/** Visits the cubics of one path. Making them for each visit costs less than keeping a whole selection's alive. */
type Part = (visit: (c: Cubic) => void) => Steps<void>;

function layerPart({ network, transform }: Layer): Part {
  try {
    checkNetwork(network);
  } catch (error) {
    // Its fit fails for the same reason, and says so.
    if (error instanceof BattenError) return (visit) => forEach([], visit);
    throw error;
  }
  return (visit) => forEachOnPage(network, transform, visit);
}

function mergeCubics(input: MergeInput): Cubic[][] {
  if (input.source === 'strokes') return [input.strokes.flatMap(({ segments }) => segments)];
  if (input.source === 'dots') return [input.points.map(([x, y]) => line(x, y, x, y))];
  return input.shapes.map(({ loops }) => loops.flatMap(({ segments }) => segments));
}

const diagonal = ({ width, height }: Box): number => norm(width, height);

export function* outlineSteps(subject: Subject<Layer>): Steps<Outline> {
  const parts: Part[] =
    'merge' in subject ? mergeCubics(subject.merge).map((cubics) => (visit) => forEach(cubics, visit)) : [];
  for (const layer of 'layers' in subject ? subject.layers : []) {
    parts.push(layerPart(layer));
    yield 0;
  }

  const whole = new Extent();
  const boxes: Box[] = [];
  for (const part of parts) {
    const own = new Extent();
    yield* asPart(
      part((c) => own.addCubic(c)),
      0,
      0,
    );
    boxes.push(own.box());
    whole.addExtent(own);
    yield 0;
  }

  const bounds = whole.box();
  const grid = { x: bounds.x, y: bounds.y, unit: (diagonal(bounds) || 1) / GRID_STEPS };
  const paths: string[] = [];
  for (const part of parts) {
    const pen = new Pen(grid);
    const share = paths.length / parts.length;
    yield* asPart(
      part((c) => pen.cubic(c)),
      share,
      share,
    );
    paths.push(pen.d);
    yield share;
  }
  const largest = boxes.reduce((most, box) => Math.max(most, diagonal(box)), 0);
  return { grid, bounds, size: 'merge' in subject ? diagonal(bounds) : largest, paths, boxes };
}
