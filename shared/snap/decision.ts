// What one stroke of a selection becomes, and how it is read by itself.
import { BattenError, quote } from '../base/errors.js';
import type { Steps } from '../base/steps.js';
import type { Bounds } from '../geometry/bounds-index.js';
import type { Chain } from '../geometry/chain.js';
import type { Point } from '../geometry/cubic.js';
import { boundsOf } from '../geometry/segment-index.js';
import { choose, findCandidates } from './candidates.js';
import { AS_DRAWN, type Candidate, FREE, type Reading } from './reading.js';
import { type Stroke, strokeOf } from './stroke.js';

/** Marks the readings of a whole figure or arrow among those of one of its strokes. */
export const WHOLE = 'whole-';

export interface PageStroke {
  /** The item that it is in, and its number there. */
  readonly item: number;
  readonly index: number;
  readonly chain: Chain;
  readonly clean: boolean;
  /** It ends on a junction, where other chains hold it in place. */
  readonly attached: boolean;
  /** An arrowhead or a marker needs its ends, so it may not close. */
  readonly keepsEnds: boolean;
  readonly pick?: string;
}

export interface Decision {
  readonly stroke: PageStroke;
  readonly ink: Stroke;
  readonly bounds: Bounds;
  readonly candidates: readonly Candidate[];
  reading: Reading;
  readings: Reading[];
  /** Its shape, or its part of a figure's or an arrow's. */
  shape?: Chain;
  /** The figure that it is part of, with that one's shape. The first of the strokes is the earliest. */
  whole?: { readonly shape: Chain; readonly strokes: readonly Decision[] };
  /** False where an earlier stroke, or an arrow's shaft, stands for it in a summary. */
  counted: boolean;
  /** The strokes that it was made to touch. */
  readonly touches: Decision[];
  isWriting?: boolean;
  /** How far a free stroke moves with the shape that it lies in. */
  shift?: Point;
}

/** The readings with the chosen one first. A pick does not change their order. */
export function offer(candidates: readonly Candidate[], chosen?: Candidate): Reading[] {
  const others = candidates.filter((candidate) => candidate !== chosen);
  return (chosen ? [chosen, ...others] : others).map(({ reading }) => reading);
}

/** Whether the caller picked one of the stroke's own readings, which its neighbours then cannot change. */
export const isPicked = ({ pick }: PageStroke): boolean => pick !== undefined && !pick.startsWith(WHOLE);

export const isByHand = ({ stroke }: Decision): boolean => !stroke.clean && !stroke.attached;

/** Reads a stroke by itself. It throws for a pick that the stroke does not offer. */
export function* decideAlone(stroke: PageStroke, eagerness: number): Steps<Decision> {
  const { chain, clean, attached, keepsEnds, pick, index } = stroke;
  const ink = strokeOf(chain);
  const candidates = attached ? [] : yield* findCandidates(ink, (shape) => !(keepsEnds && shape.closed));
  const chosen = choose(candidates, eagerness);
  const readings = [...offer(candidates, chosen), FREE, AS_DRAWN];
  const own = clean ? AS_DRAWN : (chosen?.reading ?? FREE);
  // Whether a stroke is part of a figure depends on the eagerness, so such a pick may lapse.
  const reading = isPicked(stroke) ? readings.find(({ id }) => id === pick) : own;
  if (!reading) {
    const ids = readings.map(({ id }) => id).join(', ');
    throw new BattenError(`Stroke ${index} has no reading ${quote(pick)}. Its readings are ${ids}.`);
  }
  const shape = candidates.find((candidate) => candidate.reading === reading)?.shape;
  const bounds = boundsOf(chain.segments);
  return { stroke, ink, bounds, candidates, reading, readings, shape, counted: true, touches: [] };
}
