// Puts a chain together again from the results of its sections, in its own coordinates and direction.
import type { Chain } from '../../geometry/chain.js';
import { type Cubic, isLine, line, moveEnd, moveStart, type Point } from '../../geometry/cubic.js';
import {
  nearestOnSegment,
  pointAtPosition,
  type Range,
  reverseSegments,
  segmentsIn,
  sliceSegments,
  startNearest,
  withEnds,
} from '../../geometry/position.js';
import type { Passage } from '../../network/sections.js';
import { keepsStart, type LaidChain } from './layout.js';
import { Placement } from './placement.js';
import type { SectionFit } from './section-fit.js';

/** A stretch of the chain, with what replaces it, if anything does. */
interface Leg {
  range: Range;
  readonly cubics?: readonly Cubic[];
  /** It starts at an anchor that must stay. */
  readonly fixedStart: boolean;
}

/** Lines that meet at a cut become one if it lies this near to that, in tolerances. It is part of the reserve. */
const STRAIGHTNESS = 1e-4;

/** Anchors that went through a map and back are returned to exactly where the chain has them. */
function restoreAnchors(
  cubics: readonly Cubic[],
  drawn: readonly Cubic[],
  fit: SectionFit,
  back: Placement,
): Cubic[] {
  const anchors = new Map<string, Point>();
  fit.chain.segments.forEach((c, i) => anchors.set(`${c[0]} ${c[1]}`, [drawn[i][0], drawn[i][1]]));
  return back.segments(cubics).map((c, i) => {
    const [start, end] = [0, 6].map((k) => anchors.get(`${cubics[i][k]} ${cubics[i][k + 1]}`));
    const started = start ? moveStart(c, ...start) : c;
    return end ? moveEnd(started, ...end) : started;
  });
}

/** The result of a section as one of its passages has it; nothing if the passage's own segments are as good. */
function resultFor(
  { own: chain, item: { placement } }: LaidChain,
  passage: Passage,
  fit: SectionFit,
): readonly Cubic[] | undefined {
  const { range, reversed, section, cut } = passage;
  if (fit.kept || (fit.asDrawn && segmentsIn(range) <= fit.cubics.length)) return undefined;
  const back = fit.setup.frame.into(placement);
  const mapped =
    passage === section.passages[0] && back !== Placement.NONE
      ? restoreAnchors(fit.cubics, sliceSegments(chain.segments, range), fit, back)
      : back.segments(fit.cubics);
  const cubics = reversed ? reverseSegments(mapped) : mapped;
  if (!cut) return cubics;
  return withEnds(
    cubics,
    pointAtPosition(chain.segments, range[0]),
    pointAtPosition(chain.segments, range[1]),
  );
}

/** Unites the legs that stay as drawn, so that a cut inside a segment leaves no trace. */
function uniteDrawn(legs: readonly Leg[], { segments, closed }: Chain): Leg[] {
  const heals = (a: Leg, b: Leg): boolean => !a.cubics && !b.cubics && !b.fixedStart;
  const united: Leg[] = [];
  for (const leg of legs) {
    const last = united[united.length - 1];
    if (last && heals(last, leg)) last.range = [last.range[0], leg.range[1]];
    else united.push({ ...leg });
  }
  const [first, last] = [united[0], united[united.length - 1]];
  if (!closed || !heals(last, first)) return united;
  if (first === last) return [{ ...first, range: [0, segments.length] }];
  last.range = [last.range[0], first.range[1] + segments.length];
  return united.slice(1);
}

/** One line for two that continue each other. */
function asOneLine(a: Cubic, b: Cubic, straightness: number): Cubic | undefined {
  const one = line(a[0], a[1], b[6], b[7]);
  return isLine(a) && isLine(b) && nearestOnSegment(one, [b[0], b[1]]).distance <= straightness
    ? one
    : undefined;
}

/** The chain's new segments; its own list if nothing changed. */
export function assemble(
  laid: LaidChain,
  passages: readonly Passage[],
  fits: readonly SectionFit[],
): readonly Cubic[] {
  const { own: chain, loosest, item } = laid;
  const straightness = (STRAIGHTNESS * loosest) / item.placement.scale;
  const { segments, closed } = chain;
  if (item.fixed) return segments;
  const results = passages.map((passage) => resultFor(laid, passage, fits[passage.section.id]));
  if (passages.length === 1 && !passages[0].cut?.pin) {
    const [cubics] = results;
    return !cubics ? segments : closed ? startNearest(cubics, segments[0]) : cubics;
  }

  const legs = passages.map(({ range, cut, section }, i): Leg => {
    const isKept = fits[section.id].kept || fits[passages[(i || passages.length) - 1].section.id].kept;
    const isAnchor = Number.isInteger(range[0]) && (isKept || (keepsStart(laid) && range[0] === 0));
    return { range, cubics: results[i], fixedStart: cut?.pin !== undefined || isAnchor };
  });
  const all: Cubic[] = [];
  const cuts = new Set(
    legs.filter((leg) => !leg.fixedStart).map((leg) => `${pointAtPosition(segments, leg.range[0])}`),
  );
  const joinLines = (a: Cubic, b: Cubic): Cubic | undefined =>
    isLine(a) && isLine(b) && cuts.has(`${b[0]},${b[1]}`) ? asOneLine(a, b, straightness) : undefined;
  for (const { range, cubics = sliceSegments(segments, range) } of uniteDrawn(legs, chain)) {
    for (const c of cubics) {
      const one = all.length > 0 ? joinLines(all[all.length - 1], c) : undefined;
      if (one) all.pop();
      all.push(one ?? c);
    }
  }
  const seam = closed && all.length > 3 ? joinLines(all[all.length - 1], all[0]) : undefined;
  if (seam) {
    all.pop();
    all[0] = seam;
  }
  const sealed = closed ? withEnds(all, [all[0][0], all[0][1]], [all[0][0], all[0][1]]) : all;
  const result = closed ? startNearest(sealed, segments[0]) : sealed;
  return result.length === segments.length && result.every((c, i) => c === segments[i]) ? segments : result;
}
