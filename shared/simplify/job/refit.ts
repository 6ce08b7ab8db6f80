// Fits the flawed stretches of a section again, more tightly, and leaves the rest of its result alone. A stretch is
// first refitted between anchors that it has. Where that costs too many segments, as when the tighter fit follows
// noise, only the few tolerances round the flaw are. A place that is still flawed after several refits is put back
// as drawn, and then ever more of its surroundings.
import { wrap } from '../../base/numbers.js';
import { asPart, type Steps } from '../../base/steps.js';
import { type Chain, isRing, SMOOTH_TURN } from '../../geometry/chain.js';
import {
  type Cubic,
  endDirection,
  moveStart,
  type Point,
  startDirection,
  turnAt,
} from '../../geometry/cubic.js';
import { flatten } from '../../geometry/polyline.js';
import {
  directionOnSegment,
  pointAtPosition,
  type Range,
  segmentsIn,
  sliceSegments,
  withEnds,
} from '../../geometry/position.js';
import type { Flaw } from '../../verify/crossings.js';
import { FLATNESS_SHARE, measureDeviation } from '../../verify/deviation.js';
import { simplifyShape } from '../shape.js';
import { type FittedSegment, fittedSegments, type SectionFit } from './section-fit.js';

/** Each refit is held to this share of the bound that the last one had. */
const TIGHTENING = 0.55; // Trial: less gives +2 segments.

/** A flaw that says what it needs is held to at most this share of its last bound, so that it gains each time. */
const LEAST_TIGHTENING = 0.9; // The trial does not depend on it.

/** After this many refits, a place goes back to how it was drawn. */
const MOST_REFITS = 6; // Trial: less gives +3 segments.

/** After this many, so does the whole section. */
const LAST_REFIT = 16;

/** A flaw is refitted together with this many of its bounds to either side, for the new fit to merge into the old. */
const MARGIN = 4; // The trial does not depend on it.

/** How much is refitted for a flaw: the whole segments that it is on, or only its margin. */
type Extent = 'segments' | 'margin';

/** A flaw, with the least that is refitted for it. */
interface Target {
  readonly range: Range;
  readonly bound: number;
  readonly refits: number;
  /** What it must be held to, if that is known. Such a flaw is let be if mending it means following noise. */
  readonly tolerance?: number;
  readonly redirected?: boolean;
}

/** A stretch of the result, and the flaws in it. */
interface Gathered {
  range: Range;
  targets: Target[];
}

interface Replacement {
  readonly range: Range;
  readonly segments: readonly FittedSegment[];
}

const shifted = ([from, to]: Range, by: number): Range => [from + by, to + by];

class Refit {
  private readonly segments: readonly FittedSegment[];
  private readonly cubics: readonly Cubic[];
  private readonly count: number;

  constructor(private readonly fit: SectionFit) {
    this.segments = fit.segments;
    this.cubics = fit.segments.map((s) => s.cubic);
    this.count = this.cubics.length;
  }

  private at(index: number): FittedSegment {
    return this.segments[wrap(index, this.count)];
  }

  /** The segment that a flaw is on. */
  flawed({ range }: Flaw): FittedSegment {
    return this.segments[Math.min(this.count - 1, Math.floor((range[0] + range[1]) / 2))];
  }

  targetOf(flaw: Flaw): Target {
    const { fit } = this;
    const { scale } = fit.setup.frame;
    const { bound, refits } = this.flawed(flaw);
    const margin = MARGIN * bound * scale * 4 ** Math.max(0, refits - MOST_REFITS);
    const reach = (position: number, way: number): number => {
      const outward = way > 0 ? Math.ceil : Math.floor;
      // What is as drawn cannot be bettered, and an anchor beside it is on the input.
      const beside = outward(position) + (way - 1) / 2;
      const end = fit.moveAlong(position, way * margin);
      return way * (end - outward(position)) >= 0 && !this.at(beside).changed ? outward(position) : end;
    };
    const tolerance = flaw.tolerance === undefined ? undefined : flaw.tolerance / scale;
    return {
      range: [reach(flaw.range[0], -1), reach(flaw.range[1], 1)],
      bound,
      refits,
      tolerance,
      redirected: flaw.redirected,
    };
  }

  /** The stretches to refit, in order and apart. On a ring they span at most a lap. */
  private gather(targets: readonly Target[], extent: Extent): Gathered[] {
    const { count } = this;
    const each = targets.map((target): Gathered => {
      const range: Range =
        extent === 'margin' ? target.range : [Math.floor(target.range[0]), Math.ceil(target.range[1])];
      return { range: shifted(range, wrap(range[0], count) - range[0]), targets: [target] };
    });
    const gathered: Gathered[] = [];
    const absorb = (into: Gathered, { range, targets: more }: Gathered): void => {
      into.range = [into.range[0], Math.max(into.range[1], range[1])];
      for (const target of more) into.targets.push(target);
    };
    for (const next of each.sort((a, b) => a.range[0] - b.range[0])) {
      const last = gathered[gathered.length - 1];
      if (last && next.range[0] <= last.range[1]) absorb(last, next);
      else gathered.push(next);
    }
    const last = gathered[gathered.length - 1];
    while (this.fit.closed && gathered.length > 1 && gathered[0].range[0] + count <= last.range[1]) {
      const first = gathered.shift()!;
      absorb(last, { ...first, range: shifted(first.range, count) });
    }
    if (last.range[1] - last.range[0] >= count) last.range = [0, count];
    return gathered;
  }

  /** Refits each stretch as widely as is worth it. */
  *replacements(targets: readonly Target[], extent: Extent): Steps<Replacement[]> {
    const made: Replacement[] = [];
    for (const { range, targets: inside } of this.gather(targets, extent)) {
      const before = segmentsIn(range);
      const refits = inside.reduce((most, target) => Math.max(most, target.refits), 0) + 1;
      const segments =
        extent === 'margin' || refits <= MOST_REFITS ? yield* this.refit(range, inside, refits) : undefined;
      if (segments && (extent === 'margin' || segments.length <= 2 * before + 1))
        made.push({ range, segments });
      else if (extent === 'segments' && inside[0].tolerance === undefined)
        made.push(...(yield* this.replacements(inside, 'margin')));
    }
    return made;
  }

  /** The direction to keep where a stretch starts (0) or ends (1). */
  private tangentAt(position: number, side: number): Point | undefined {
    const { chain, closed } = this.fit;
    const index = Math.floor(position);
    if (index !== position) return directionOnSegment(this.at(index).cubic, position - index);
    const atEnd = !closed && position === side * this.count;
    const own = atEnd ? (side ? chain.endTangent : chain.startTangent) : undefined;
    if (own || (atEnd && !isRing(chain))) return own;
    const [before, after] = [this.at(index - 1).cubic, this.at(index).cubic];
    if (Math.abs(turnAt(before, after)) > SMOOTH_TURN) return undefined;
    return side ? startDirection(after) : endDirection(before);
  }

  /** New segments for a stretch, between the same ends. Nothing if they would not hold the bound. */
  private *refit(
    range: Range,
    targets: readonly Target[],
    refits: number,
  ): Steps<FittedSegment[] | undefined> {
    const { chain, limit, setup } = this.fit;
    const whole = range[1] - range[0] === this.count;
    const sourceOf = (position: number): number => this.fit.sourceOf(position) ?? NaN;
    const source = whole
      ? chain.segments
      : sliceSegments(chain.segments, [sourceOf(range[0]), sourceOf(range[1])]);
    if (source.length === 0 || !(range[1] > range[0])) return undefined;
    const trace = flatten(source, whole && this.fit.closed, FLATNESS_SHARE * limit);
    const loosest = targets.reduce((least, target) => Math.min(least, target.bound), limit);
    const boundFor = ({ tolerance, redirected }: Target): number =>
      redirected ? loosest : Math.min(tolerance ?? TIGHTENING * loosest, LEAST_TIGHTENING * loosest);
    const bound = targets.reduce((least, target) => Math.min(least, boundFor(target)), loosest);

    const ends = range.map((position) => pointAtPosition(this.cubics, position));
    const stretch: Chain = whole
      ? chain
      : {
          ...chain,
          segments: withEnds(source, ends[0], ends[1]),
          closed: false,
          startTangent: this.tangentAt(range[0], 0),
          endTangent: this.tangentAt(range[1], 1),
        };
    const drawn = new Set(source);
    const isDrawn = (c: Cubic): boolean => drawn.has(c);
    const options = { ...setup.options, tolerance: bound };
    const task = { chain: stretch, bound, options, noise: setup.noise, retraces: setup.retraces };
    const result = refits <= MOST_REFITS && (yield* asPart(simplifyShape([task]), 0, 0))[0];
    const outcomes =
      result && result.segments !== stretch.segments ? result.outcomes : [{ cubics: stretch.segments }];
    const segments = fittedSegments(outcomes, result ? bound : loosest, refits, isDrawn);
    const cubics = segments.map((s) => s.cubic);
    return measureDeviation(trace, cubics, limit).holds ? segments : undefined;
  }

  /** The result with the replacements in it. */
  splice(made: readonly Replacement[]): FittedSegment[] {
    const ordered = made.slice().sort((a, b) => a.range[0] - b.range[0]);
    const all: FittedSegment[] = [];
    const keep = (range: Range): void => {
      const indices = sliceIndices(range);
      sliceSegments(this.cubics, range).forEach((cubic, i) => {
        const old = this.at(indices[i]);
        all.push(cubic === old.cubic ? old : { ...old, cubic });
      });
    };
    const start = this.fit.closed ? ordered[0].range[0] : 0;
    let at = start;
    for (const { range, segments } of ordered) {
      if (range[0] > at) keep([at, range[0]]);
      for (const segment of segments) all.push(segment);
      at = range[1];
    }
    if (start + this.count > at) keep([at, start + this.count]);
    // A position rounds differently on another lap.
    return all.map((segment, i) => {
      const before = all[wrap(i - 1, all.length)].cubic;
      const { cubic } = segment;
      const joined = (i === 0 && !this.fit.closed) || (cubic[0] === before[6] && cubic[1] === before[7]);
      return joined ? segment : { ...segment, cubic: moveStart(cubic, before[6], before[7]) };
    });
  }
}

function sliceIndices(range: Range): number[] {
  return Array.from({ length: segmentsIn(range) }, (_, i) => Math.floor(range[0]) + i);
}

/**
 * Refits the stretches of a section that have flaws. What it changes is left unchecked, and so is a flaw that must go
 * but is still there, with its next refit due. Flaws on what is as drawn are for the other side to mend.
 */
export function* refitFlaws(fit: SectionFit, found: readonly Flaw[]): Steps<void> {
  if (fit.asDrawn) return;
  const refit = new Refit(fit);
  const flaws = found.filter((flaw) => refit.flawed(flaw).changed);
  if (flaws.length === 0) return;
  const flawed = new Set(flaws.map((flaw) => refit.flawed(flaw)));
  if (Array.from(flawed).some(({ refits }) => refits >= LAST_REFIT)) return fit.keepAsDrawn();
  const targets = flaws.map((flaw): Target => {
    const target = refit.targetOf(flaw);
    return fit.alignment ? target : { ...target, range: [0, fit.segments.length] };
  });
  const made = yield* refit.replacements(targets, 'segments');
  for (const segment of flaws[0].tolerance === undefined ? flawed : []) {
    segment.refits++;
    segment.unchecked = true;
  }
  if (made.length > 0) fit.replace(refit.splice(made));
}
