// Decides what each stroke of a selection becomes, on the page: first by itself, then among its neighbours.
import { BattenError, quote } from '../base/errors.js';
import { asPart, type Steps } from '../base/steps.js';
import type { Chain } from '../geometry/chain.js';
import type { Bounds } from '../geometry/bounds-index.js';
import { boundsOf } from '../geometry/segment-index.js';
import { findBordered } from './borders.js';
import { choose, findCandidates, USUAL_EAGERNESS } from './candidates.js';
import { type Figure, findFigures, ringOf, shareOut } from './figures.js';
import { Meetings } from './meetings.js';
import { AS_DRAWN, type Candidate, FREE, type Reading } from './reading.js';
import { findWriting } from './writing.js';

/** Marks the readings of a whole figure among those of one of its strokes. */
const WHOLE = 'whole-';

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
  readonly bounds: Bounds;
  readonly candidates: readonly Candidate[];
  reading: Reading;
  readings: Reading[];
  /** Its shape, or its part of a figure's. */
  shape?: Chain;
  /** The figure that it is part of, with that one's shape. The first of the strokes is the earliest. */
  whole?: { readonly shape: Chain; readonly strokes: readonly Decision[] };
  /** False where an earlier stroke, or an arrow's shaft, stands for it in a summary. */
  counted: boolean;
  /** The strokes that it was made to touch. */
  readonly touches: Decision[];
}

/** The readings with the chosen one first. A pick does not change their order. */
function offer(candidates: readonly Candidate[], chosen?: Candidate): Reading[] {
  const others = candidates.filter((candidate) => candidate !== chosen);
  return (chosen ? [chosen, ...others] : others).map(({ reading }) => reading);
}

/** Reads a stroke by itself. It throws for a pick that the stroke does not offer. */
export function* decideAlone(stroke: PageStroke, eagerness: number | 'auto'): Steps<Decision> {
  const { chain, clean, attached, keepsEnds, pick, index } = stroke;
  const candidates = attached ? [] : yield* findCandidates(chain, (shape) => !(keepsEnds && shape.closed));
  const chosen = choose(candidates, levelOf(eagerness));
  const readings = [...offer(candidates, chosen), FREE, AS_DRAWN];
  const own = clean ? AS_DRAWN : (chosen?.reading ?? FREE);
  // Whether a stroke is part of a figure depends on the eagerness, so such a pick may lapse.
  const reading = pick === undefined || pick.startsWith(WHOLE) ? own : readings.find(({ id }) => id === pick);
  if (!reading) {
    const ids = readings.map(({ id }) => id).join(', ');
    throw new BattenError(`Stroke ${index} has no reading ${quote(pick)}. Its readings are ${ids}.`);
  }
  const shape = candidates.find((candidate) => candidate.reading === reading)?.shape;
  return {
    stroke,
    bounds: boundsOf(chain.segments),
    candidates,
    reading,
    readings,
    shape,
    counted: true,
    touches: [],
  };
}

const levelOf = (eagerness: number | 'auto'): number => (eagerness === 'auto' ? USUAL_EAGERNESS : eagerness);

function leaveFree(decision: Decision): void {
  if (decision.stroke.pick !== undefined) return;
  decision.reading = FREE;
  decision.shape = undefined;
}

function* freeBordered(decisions: readonly Decision[]): Steps<void> {
  const chainsOf = (some: readonly Decision[]): Chain[] => some.map(({ stroke }) => stroke.chain);
  const bordered = yield* findBordered(chainsOf(decisions.filter(({ shape }) => shape)), chainsOf(decisions));
  for (const decision of decisions) if (bordered.has(decision.stroke.chain)) leaveFree(decision);
}

function freeWriting(decisions: readonly Decision[]): void {
  const byHand = decisions.filter(({ stroke }) => !stroke.clean && !stroke.attached);
  // Picks are left out of it, so that changing one stroke's reading does not change its neighbours'.
  const boxed = byHand.map(({ bounds, candidates }) => ({
    bounds,
    free: !choose(candidates, USUAL_EAGERNESS),
  }));
  findWriting(boxed).forEach((isWriting, i) => {
    if (isWriting) leaveFree(byHand[i]);
  });
}

function* decideFigure(
  figure: Figure,
  snapped: readonly Decision[],
  shapes: Chain[],
  eagerness: number,
): Steps<void> {
  const strokes = figure.map((entry) => snapped[entry >> 1]);
  if (strokes.some(({ stroke }) => stroke.keepsEnds)) return;
  const found = yield* findCandidates(ringOf(figure, shapes), (shape) => !!shareOut(figure, shapes, shape));
  const candidates = found.map((each) => ({
    ...each,
    reading: { ...each.reading, id: WHOLE + each.reading.id },
  }));
  const likeliest = choose(candidates, eagerness);
  for (const each of strokes) each.readings.unshift(...offer(candidates, likeliest));
  const picks = strokes.map(({ stroke }) => stroke.pick);
  if (picks.some((pick) => pick !== undefined && !pick.startsWith(WHOLE))) return;
  const chosen = candidates.find(({ reading }) => picks.includes(reading.id)) ?? likeliest;
  if (!chosen) return;
  const whole = { shape: chosen.shape, strokes };
  shareOut(figure, shapes, chosen.shape)!.forEach((part, i) => {
    shapes[figure[i] >> 1] = part;
    strokes[i].reading = chosen.reading;
    strokes[i].whole = whole;
    strokes[i].counted = i === 0;
  });
}

/** Calls the strokes of an arrow by that name. Their readings keep their ids. */
function nameArrow(parts: readonly Decision[]): void {
  parts.forEach((part, i) => {
    const reading: Reading = { id: part.reading.id, kind: 'arrow', name: i === 0 ? 'Arrow' : 'Arrowhead' };
    part.readings[part.readings.indexOf(part.reading)] = reading;
    part.reading = reading;
    part.counted = i === 0;
  });
}

/** Amends the decisions for what lies round each stroke. */
export function* decideTogether(decisions: readonly Decision[], eagerness: number | 'auto'): Steps<void> {
  if (eagerness === 'auto') freeWriting(decisions);
  yield* freeBordered(decisions);
  const snapped = decisions.filter(({ shape }) => shape);
  // Closed shapes never move for an end, so clean ones can be met too.
  const fixed = decisions.filter(({ reading, stroke }) => reading === AS_DRAWN && stroke.chain.closed);
  const shapes = [...snapped.map(({ shape }) => shape!), ...fixed.map(({ stroke }) => stroke.chain)];
  const meetings = new Meetings(shapes);
  yield* asPart(meetings.joinEnds(), 0, 0.5);
  for (const figure of findFigures(meetings.partners, shapes.length)) {
    yield* asPart(decideFigure(figure, snapped, shapes, levelOf(eagerness)), 0.5, 0.5);
  }
  yield* asPart(meetings.attachEnds(), 0.5, 1);
  snapped.forEach((decision, i) => (decision.shape = shapes[i]));
  for (const arrow of meetings.arrows) nameArrow(arrow.map((shape) => snapped[shape]));
  for (const [a, b] of meetings.links) {
    if (b >= snapped.length) continue;
    snapped[a].touches.push(snapped[b]);
    snapped[b].touches.push(snapped[a]);
  }
}
