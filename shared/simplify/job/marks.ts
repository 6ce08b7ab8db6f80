// Turns pins and brushed stretches into cuts. Neither depends on the tolerance, so they hold at any.
import { wrap } from '../../base/numbers.js';
import { BattenError } from '../../base/errors.js';
import { type Chain, sizeOf } from '../../geometry/chain.js';
import { contactBetween } from '../../geometry/contact.js';
import { line } from '../../geometry/cubic.js';
import { nearestPosition, type Range } from '../../geometry/position.js';
import { boundsOf, SegmentIndex } from '../../geometry/segment-index.js';
import type { ChainCut } from '../../network/cuts.js';
import type { CheckedOptions } from '../options.js';
import type { Placement } from './placement.js';

/** A pin farther than this share of the drawing's size from it was meant for another drawing, or in other units. */
const FARTHEST_PIN = 1 / 20; // Not tuned.

/** A brush's edge is found to this share of its radius. */
const BRUSH_PRECISION = 0.01;

/** What the marks ask of one chain. */
export class ChainMarks {
  readonly pins: ChainCut[] = [];
  /** 1 for each segment that stays as drawn. */
  private kept?: Uint8Array;

  constructor(readonly chain: Chain) {}

  keep(segment: number): void {
    (this.kept ??= new Uint8Array(this.chain.segments.length))[segment] = 1;
  }

  /** The pins, and a cut at both ends of each kept stretch. */
  cuts(): ChainCut[] {
    const cuts = this.pins.slice();
    this.kept?.forEach((isKept, position, kept) => {
      if (isKept !== kept[wrap(position - 1, kept.length)]) cuts.push({ position });
    });
    return cuts;
  }

  /** Whether a stretch between two cuts stays as drawn. */
  keeps([from, to]: Range): boolean {
    const { kept } = this;
    return kept !== undefined && kept[wrap(Math.floor((from + to) / 2), kept.length)] === 1;
  }
}

function addPins(targets: readonly ChainMarks[], pins: CheckedOptions['pins'], placement: Placement): void {
  const farthest = FARTHEST_PIN * sizeOf(targets.map((target) => target.chain));
  pins.forEach(({ at, kind }, p) => {
    const places = targets.map(({ chain }) => nearestPosition(chain.segments, placement.point(at)));
    const nearest = places.reduce(
      (best, { distance }, i) => (distance < places[best].distance ? i : best),
      0,
    );
    if (places.length === 0 || places[nearest].distance > farthest) {
      throw new BattenError(`pins[${p}] must lie on the path, but (${at[0]}, ${at[1]}) is far from it.`);
    }
    targets[nearest].pins.push({ position: places[nearest].position, pin: kind ?? 'drawn' });
  });
}

function addKept(
  targets: readonly ChainMarks[],
  brushes: CheckedOptions['keepAsDrawn'],
  placement: Placement,
): void {
  const lists = targets.map(({ chain }) => chain.segments);
  const index = new SegmentIndex(lists, 8);
  for (const { along, radius } of brushes) {
    const reach = radius * placement.scale;
    const points = along.map((point) => placement.point(point));
    points.forEach((point, i) => {
      const dab = line(...points[Math.max(0, i - 1)], ...point);
      for (const { list, from, to } of index.near(boundsOf([dab]), reach)) {
        for (let s = from; s < to; s++)
          if (contactBetween(lists[list][s], dab, reach, BRUSH_PRECISION * reach)) targets[list].keep(s);
      }
    });
  }
}

/** Each pin goes to the nearest of the chains, and each brush to all. `placement` takes the marks to their space. */
export function addMarks(
  targets: readonly ChainMarks[],
  { pins, keepAsDrawn }: CheckedOptions,
  placement: Placement,
): void {
  if (pins.length > 0) addPins(targets, pins, placement);
  if (keepAsDrawn.length > 0) addKept(targets, keepAsDrawn, placement);
}
