// Items as figures for the search for specks, and its answers back in each item's own coordinates.
import { flatMap } from '../../base/lists.js';
import { isRing } from '../../geometry/chain.js';
import { type Cubic, line, moveEnd, moveStart } from '../../geometry/cubic.js';
import type { Cleaning, Figure, Path } from '../../specks/index.js';
import type { Brush, CheckedOptions } from '../options.js';
import type { JobChain } from './item.js';
import { addMarks, ChainMarks } from './marks.js';
import { Placement } from './placement.js';

/** A pin holds the segments within this many pixels, which allows for one that was placed by eye. */
const PIN_REACH = 1; // Not tuned.

/** Marks, with the map from their coordinates to the job's. */
export type PlacedMarks = readonly [marks: CheckedOptions, placement: Placement];

function heldBy(all: readonly PlacedMarks[], rings: readonly Path[]): Set<Cubic> | undefined {
  if (all.every(([{ pins, keepAsDrawn }]) => pins.length + keepAsDrawn.length === 0)) return undefined;
  const targets = rings.map((segments) => new ChainMarks({ segments, closed: true }));
  for (const [marks, placement] of all) {
    const dabs = marks.pins.map(({ at }): Brush => ({ along: [at], radius: PIN_REACH / placement.scale }));
    addMarks(targets, { ...marks, pins: [], keepAsDrawn: marks.keepAsDrawn.concat(dabs) }, placement);
  }
  return new Set(
    flatMap(targets, (target) => target.chain.segments.filter((_, s) => target.keeps([s, s + 1]))),
  );
}

/** A figure that was given in its own coordinates. */
export class PlacedFigure {
  readonly figure: Figure;

  constructor(
    private readonly own: Figure,
    private readonly placement: Placement,
    marks: readonly PlacedMarks[] = [],
  ) {
    const rings = own.rings.map((ring) => placement.segments(ring));
    const lines = own.lines.map((path) => placement.segments(path));
    const strokeWeight = own.strokeWeight * placement.scale;
    this.figure = { ...own, rings, lines, strokeWeight, held: heldBy(marks, rings) };
  }

  /** The cleaned rings in its own coordinates. Each segment and ring that is unchanged is the very one given. */
  ringsAfter({ rings }: Cleaning): Path[] {
    const back = Placement.NONE.into(this.placement);
    return rings.map((ring, r) => {
      const [given, placed] = [this.own.rings[r], this.figure.rings[r]];
      if (ring === placed) return given;
      const sources = new Map(placed.map((segment, s) => [segment, given[s]]));
      // The way there and back rounds, so a new segment takes its ends from the old ones beside it.
      return back.segments(ring).map((segment, s) => {
        const [before, same, after] = [-1, 0, 1].map((k) =>
          sources.get(ring[(s + k + ring.length) % ring.length]),
        );
        const started = before ? moveStart(segment, before[6], before[7]) : segment;
        return same ?? (after ? moveEnd(started, after[0], after[1]) : started);
      });
    });
  }
}

/** The subpaths of a path as one figure. */
export class ChainsFigure<Given extends JobChain> {
  readonly figure: Figure;
  private readonly placed: PlacedFigure;
  /** For each chain that bounds an area, its outline. */
  private readonly rings = new Map<Given, Path>();

  constructor(
    private readonly chains: readonly Given[],
    traits: Omit<Figure, 'rings' | 'lines'>,
    placement: Placement,
    marks?: readonly PlacedMarks[],
  ) {
    const lines: Path[] = [];
    for (const chain of chains) {
      const { segments, outline } = chain;
      if (segments.length === 0) continue;
      const [first, last] = [segments[0], segments[segments.length - 1]];
      if (isRing(chain) && outline !== false) this.rings.set(chain, segments);
      // A fill closes an open subpath by itself, but a stroke shows that it is a line.
      else if (outline && traits.strokeWeight === 0)
        this.rings.set(chain, [...segments, line(last[6], last[7], first[0], first[1])]);
      else lines.push(segments);
    }
    this.placed = new PlacedFigure(
      { ...traits, rings: Array.from(this.rings.values()), lines },
      placement,
      marks,
    );
    this.figure = this.placed.figure;
  }

  /** The chains that are left. Nothing if none has changed. */
  chainsAfter(cleaning: Cleaning): Given[] | undefined {
    if (cleaning.rings.every((ring, r) => ring === this.figure.rings[r])) return undefined;
    const results = this.placed.ringsAfter(cleaning);
    let next = 0;
    return flatMap(this.chains, (chain) => {
      const segments = this.rings.has(chain) ? results[next++] : undefined;
      if (!segments || segments === this.rings.get(chain)) return [chain];
      return segments.length > 0 ? [{ ...chain, segments, start: [segments[0][0], segments[0][1]] }] : [];
    });
  }
}
