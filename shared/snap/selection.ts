// Decides what each stroke of a selection becomes, on the page: first by itself, then among its neighbours.
import { BattenError, quote } from '../base/errors.js';
import { asPart, type Steps } from '../base/steps.js';
import type { Chain } from '../geometry/chain.js';
import { type Bounds, boundsOf } from '../geometry/segment-index.js';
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
  /** The strokes that it was made to touch. */
  readonly touches: Decision[];
}

/** Reads a stroke by itself. It throws for a pick that the stroke does not offer. */
export function decideAlone(stroke: PageStroke, eagerness: number | 'auto'): Decision {
  const { chain, clean, attached, keepsEnds, pick, index } = stroke;
  const candidates = attached
    ? []
    : findCandidates(chain).filter(({ shape }) => !(keepsEnds && shape.closed));
  const readings = [...candidates.map(({ reading }) => reading), FREE, AS_DRAWN];
  const own = clean ? AS_DRAWN : (choose(candidates, levelOf(eagerness))?.reading ?? FREE);
  // Whether a stroke is part of a figure depends on the eagerness, so such a pick may lapse.
  const reading = pick === undefined || pick.startsWith(WHOLE) ? own : readings.find(({ id }) => id === pick);
  if (!reading) {
    const ids = readings.map(({ id }) => id).join(', ');
    throw new BattenError(`Stroke ${index} has no reading ${quote(pick)}. Its readings are ${ids}.`);
  }
  const shape = candidates.find((candidate) => candidate.reading === reading)?.shape;
  return { stroke, bounds: boundsOf(chain.segments), candidates, reading, readings, shape, touches: [] };
}

const levelOf = (eagerness: number | 'auto'): number => (eagerness === 'auto' ? USUAL_EAGERNESS : eagerness);

function freeWriting(decisions: readonly Decision[]): void {
  const byHand = decisions.filter(({ stroke }) => !stroke.clean && !stroke.attached);
  // Picks are left out of it, so that changing one stroke's reading does not change its neighbours'.
  const marks = byHand.map(({ bounds, candidates }) => ({
    bounds,
    free: !choose(candidates, USUAL_EAGERNESS),
  }));
  findWriting(marks).forEach((isWriting, i) => {
    if (!isWriting || byHand[i].stroke.pick !== undefined) return;
    byHand[i].reading = FREE;
    byHand[i].shape = undefined;
  });
}

function decideFigure(
  figure: Figure,
  snapped: readonly Decision[],
  shapes: Chain[],
  eagerness: number,
): void {
  const strokes = figure.map((entry) => snapped[entry >> 1]);
  if (strokes.some(({ stroke }) => stroke.keepsEnds)) return;
  const candidates = findCandidates(ringOf(figure, shapes))
    .filter(({ shape }) => shareOut(figure, shapes, shape))
    .map((each) => ({ ...each, reading: { ...each.reading, id: WHOLE + each.reading.id } }));
  for (const each of strokes) each.readings.unshift(...candidates.map(({ reading }) => reading));
  const picks = strokes.map(({ stroke }) => stroke.pick);
  if (picks.some((pick) => pick !== undefined && !pick.startsWith(WHOLE))) return;
  const chosen =
    candidates.find(({ reading }) => picks.includes(reading.id)) ?? choose(candidates, eagerness);
  if (!chosen) return;
  const whole = { shape: chosen.shape, strokes };
  shareOut(figure, shapes, chosen.shape)!.forEach((part, i) => {
    shapes[figure[i] >> 1] = part;
    strokes[i].reading = chosen.reading;
    strokes[i].whole = whole;
  });
}

/** Amends the decisions for what lies round each stroke. */
export function* decideTogether(decisions: readonly Decision[], eagerness: number | 'auto'): Steps<void> {
  if (eagerness === 'auto') freeWriting(decisions);
  const snapped = decisions.filter(({ shape }) => shape);
  const shapes = snapped.map(({ shape }) => shape!);
  const meetings = new Meetings(shapes);
  yield* asPart(meetings.joinEnds(), 0, 0.5);
  for (const figure of findFigures(meetings.partners, shapes.length)) {
    decideFigure(figure, snapped, shapes, levelOf(eagerness));
    yield 0.5;
  }
  yield* asPart(meetings.attachEnds(), 0.5, 1);
  snapped.forEach((decision, i) => (decision.shape = shapes[i]));
  for (const [a, b] of meetings.links) {
    snapped[a].touches.push(snapped[b]);
    snapped[b].touches.push(snapped[a]);
  }
}
