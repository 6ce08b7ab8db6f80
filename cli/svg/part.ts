// One item of a file's job: a shape, or several of like style whose ends may be joined. It turns shapes into what the
// engine takes, and the engine's result into replacements.
import { MAX_COORDINATE } from '../../shared/base/limits.js';
import { sizeOf } from '../../shared/geometry/chain.js';
import { pointAt, radians } from '../../shared/geometry/cubic.js';
import type { Bounds } from '../../shared/geometry/bounds-index.js';
import { compose, invert, stretchOf, type Transform } from '../../shared/geometry/transform.js';
import { touchingChainEnds } from '../../shared/network/join-ends.js';
import { type Subpath, toSubpath } from '../../shared/network/path-data.js';
import { readPathData } from '../../shared/network/path-reader.js';
import type { JobChain } from '../../shared/simplify/job/item.js';
import { joinReach } from '../../shared/simplify/job/joining.js';
import type { Brush, CheckedOptions } from '../../shared/simplify/options.js';
import type { Report } from '../../shared/simplify/report.js';
import type { ChainsItem, ChainsResult } from '../../shared/simplify/simplify.js';
import { decimalsFor, roundingError } from './compact.js';
import type { SvgShape } from './document.js';
import { enclosesArea, isLineWork, isUnfilled } from './joinable.js';
import { stretchesToKeep } from './joins.js';
import { boundsUnder, scaling, transformSubpaths } from './matrix.js';
import type { Replacement } from './rewrite.js';

export interface PartFit {
  readonly part: Part;
  /** For the shapes that changed. */
  readonly replacements: ReadonlyMap<SvgShape, Replacement>;
  /** In the document's pixels. Its tolerance and largest error hold for the text as written. */
  readonly report: Report;
  readonly joined: boolean;
  /** False when its arcs are too large to become curves within the tolerance. */
  readonly holds: boolean;
}

/** The most of the tolerance that rounding takes. More would cost segments, and less would cost digits. */
const ROUNDING_SHARE = 0.03;

/** The cubics that stand for an arc may be off it by this share of a tolerance that was asked for. */
const ARC_SHARE = 1 / 4;

/** Keeping a stretch changes the fit beside it. A subpath whose joins still move after so many fits stays whole. */
const MOST_JOIN_ROUNDS = 3;

/** The radius of a brush that marks one stretch, as a share of the tolerance. */
const FINE_BRUSH = 1e-3;

/** Rounding in two transforms makes equal showings differ by about this share. */
const SAME_STRETCH = 1e-6;

/**
 * The map to fit under: the shape's main showing, enlarged until no other showing stretches any direction more. For
 * a shape shown once, that is exactly the document's pixels, under any skew or scale.
 */
export function fittingSpace({ transforms, showing }: SvgShape): Transform {
  if (transforms.length === 1) return showing.transform;
  const back = invert(showing.transform);
  const growth = transforms.reduce((most, each) => Math.max(most, stretchOf(compose(each, back)) || 0), 1);
  return growth > 1 + SAME_STRETCH ? compose(scaling(growth), showing.transform) : showing.transform;
}

/** The digits with which a shape in this space is written. */
export function decimalsIn(space: Transform, tolerance: number): number {
  return decimalsFor((ROUNDING_SHARE * tolerance) / stretchOf(space));
}

/** A marker on a closed subpath points between its first segment and its last, so both are held. */
export function withMarkers(
  subpaths: readonly Subpath[],
  [start, end]: readonly number[],
): (Subpath & JobChain)[] {
  return subpaths.map((subpath, i) => {
    const [first, last] = [i === 0 ? start : 0, i === subpaths.length - 1 ? end : 0];
    const [startReach, endReach] = subpath.closed
      ? [Math.max(first, last), Math.max(first, last)]
      : [first, last];
    return { ...subpath, startReach: startReach || undefined, endReach: endReach || undefined };
  });
}

export class Part {
  readonly space: Transform;
  /** In the job's space. */
  readonly bounds: Bounds;
  /** It turned out not to be worth rewriting, and is to stay as drawn in later fits. */
  withdrawn = false;
  private readonly stretch: number;
  private readonly chains: (Subpath & JobChain)[] = [];
  private readonly owners: SvgShape[] = [];
  private arcError = 0;
  /** What the engine holds it to, which on 'auto' is less than the job's tolerance for a small figure. */
  private tolerance = 0;
  private readonly keptStretches = new Map<string, Brush>();
  private joinRounds = 0;

  constructor(
    readonly shapes: readonly SvgShape[],
    private readonly options: CheckedOptions,
    private readonly mayJoin = false,
  ) {
    this.space = fittingSpace(shapes[0]);
    this.stretch = stretchOf(this.space);
    const arcPrecision =
      options.tolerance === 'auto' ? Infinity : (ARC_SHARE * options.tolerance) / this.stretch;
    for (const shape of shapes) {
      const { subpaths, arcError } =
        shape.arcError > arcPrecision ? readPathData(shape.d, arcPrecision) : shape;
      this.arcError = Math.max(this.arcError, this.stretch * arcError);
      const outline = !isLineWork(shape) || undefined;
      for (const chain of withMarkers(subpaths, shape.markerReach)) {
        this.chains.push({ ...chain, outline });
        this.owners.push(shape);
      }
    }
    this.bounds = boundsUnder(this.space, this.chains);
  }

  /** Its chains that have segments, in the job's space. */
  placedChains(): Subpath[] {
    return transformSubpaths(
      this.space,
      this.chains.filter(({ segments }) => segments.length > 0),
    );
  }

  /** The places where two ends touch and the path runs on. */
  countJoinable(tolerance: number | 'auto'): number {
    const { chains, options } = this;
    const reach = joinReach({ ...options, tolerance }, sizeOf(chains), this.stretch);
    const bearsMarker = (end: number): boolean => !!chains[end >> 1][end & 1 ? 'endReach' : 'startReach'];
    const pairs = touchingChainEnds(chains, reach, bearsMarker);
    return pairs.filter(({ turn }) => turn < radians(options.cornerAngle)).length;
  }

  /** A withdrawn part is brushed over and not `fixed`, so that it still has its say in 'auto'. */
  item(): ChainsItem {
    const { chains, withdrawn } = this;
    const drawn = chains.find(({ segments }) => segments.length > 0) ?? chains[0];
    const keepAsDrawn = withdrawn
      ? [{ along: [drawn.start], radius: Math.min(2 * sizeOf(chains) || 1, MAX_COORDINATE) }]
      : [...this.keptStretches.values()];
    return {
      chains,
      transform: this.space,
      options: { joinEnds: this.mayJoin && !withdrawn, endReach: this.shapes[0].capReach, keepAsDrawn },
      inputError: this.arcError,
      rounding: (tolerance) => this.roundingAt((this.tolerance = tolerance)),
    };
  }

  /** Marks the stretches beside each miter that moved too far, and says whether the part needs another fit. */
  keepJoins({ chains, drawn, report }: ChainsResult): boolean {
    // These ask for new corners or anchors everywhere, which a stretch as drawn would lack.
    if (this.options.linesOnly || this.options.extremes) return false;
    const tolerance = (report.smooth ? report.tolerance : this.tolerance) / this.stretch;
    const before = this.keptStretches.size;
    chains.forEach((chain, c) => {
      if (chain.segments === drawn[c].segments) return;
      const moved = stretchesToKeep(drawn[c], chain, this.shapes[0].pens, tolerance);
      const kept = moved.length > 0 && this.joinRounds >= MOST_JOIN_ROUNDS ? [drawn[c].segments] : moved;
      for (const segments of kept) {
        // A brush through the middles touches each segment, and neither of those beside the stretch.
        const along = segments.map((segment) => pointAt(segment, 0.5));
        this.keptStretches.set(`${segments.length} ${along[0]}`, { along, radius: FINE_BRUSH * tolerance });
      }
    });
    const marked = this.keptStretches.size > before;
    if (marked) this.joinRounds++;
    return marked;
  }

  /** A joined line goes to the element that its earliest part came from. */
  read({ chains, sources, report }: ChainsResult): PartFit {
    const { owners, tolerance } = this;
    const results = new Map(this.shapes.map((shape): [SvgShape, Subpath[]] => [shape, []]));
    const changed = new Set<SvgShape>();
    let joined = false;
    chains.forEach((chain, c) => {
      const first = sources[c].reduce((a, b) => Math.min(a, b));
      const given = this.chains[first];
      const isSame = chain.segments === given.segments || chain.segments.length === 0;
      results.get(owners[first])?.push(isSame ? given : toSubpath(chain));
      if (!isSame) for (const source of sources[c]) changed.add(owners[source]);
      joined ||= sources[c].length > 1 || chain.closed !== given.closed;
    });
    const decimals = decimalsIn(this.space, tolerance);
    const replacements = new Map<SvgShape, Replacement>();
    for (const [shape, subpaths] of results) {
      // Separate straight lines show no fill, but would once they are joined.
      const gainsArea = isLineWork(shape) && !isUnfilled(shape) && subpaths.some(enclosesArea);
      if (changed.has(shape))
        replacements.set(shape, { subpaths, decimals, style: gainsArea ? { fill: 'none' } : {} });
    }
    const writingError = this.arcError + this.roundingAt(tolerance);
    const maxError = report.maxError + writingError;
    // A method may choose a bound of its own on 'auto', and that leaves no room for writing.
    const bound = this.options.tolerance === 'auto' ? Math.max(report.tolerance, maxError) : report.tolerance;
    return {
      part: this,
      replacements,
      report: { ...report, tolerance: bound, maxError, worstPoint: undefined },
      joined,
      holds: writingError <= tolerance / 2,
    };
  }

  private roundingAt(tolerance: number): number {
    return this.stretch * roundingError(decimalsIn(this.space, tolerance));
  }
}
