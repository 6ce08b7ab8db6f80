// Curves that are economical already are left as they are, so that simplifying twice changes little.
import { sumOf } from '../base/numbers.js';
import type { Evidence } from '../features/evidence.js';
import { isRing } from '../geometry/chain.js';
import { isLine } from '../geometry/cubic.js';
import { joined, type Outcome } from './outcome.js';

/**
 * Curves from which the best method saves no more than this share, and one, were economical already. A stroke
 * gets more room, as jitter took up part of the tolerance when it was first simplified.
 */
const RING_SAVING = 1 / 4;
const STROKE_SAVING = 1 / 3;

/** Nobody asked for a designer's own anchors to go if the tolerance is 'auto', so it takes this much. */
const CLEAN_ART_SAVING = 1 / 2;

/** Economical curves are changed only where that moves them by less than this share of the tolerance. */
const HARMLESS_SHARE = 0.3;

/** Under 'auto', a designer's own curves only by what rounding leaves of one that was subdivided. */
const CLEAN_ART_HARMLESS_SHARE = 0.08;

function spare(outcome: Outcome, harmless: number): Outcome {
  const { replaced, deviation, cubics } = outcome;
  if (!replaced || !deviation || deviation.max <= harmless) return outcome;
  const sameEnds = [0, 1].every(
    (k) =>
      replaced[0][k] === cubics[0][k] &&
      replaced[replaced.length - 1][6 + k] === cubics[cubics.length - 1][6 + k],
  );
  const whole =
    replaced[0][0] === replaced[replaced.length - 1][6] &&
    replaced[0][1] === replaced[replaced.length - 1][7];
  return (sameEnds || (whole && outcome.fitted)) && 2 * replaced.filter(isLine).length < replaced.length
    ? { cubics: replaced }
    : outcome;
}

/** Takes back the fits that bend curves out of shape, if all of a chain's together gain little. */
export function spareEconomical(
  { chain, noise, settings }: Evidence,
  outcomes: readonly Outcome[],
): readonly Outcome[] {
  if (noise.traced) return outcomes;
  const cleanArt = settings.automatic && noise.sigma === 0;
  const share = cleanArt ? CLEAN_ART_SAVING : isRing(chain) ? RING_SAVING : STROKE_SAVING;
  // Lines and arcs that stay as they are say nothing of how economical the curves between them were.
  const count = cleanArt ? chain.segments.length : sumOf(outcomes, ({ replaced }) => replaced?.length ?? 0);
  const harmless = settings.tolerance * (cleanArt ? CLEAN_ART_HARMLESS_SHARE : HARMLESS_SHARE);
  const saved = chain.segments.length - joined(outcomes).length;
  return saved <= share * count + 1 ? outcomes.map((outcome) => spare(outcome, harmless)) : outcomes;
}
