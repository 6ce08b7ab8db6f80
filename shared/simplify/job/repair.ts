// Checks the fitted sections of a job against each other, and has their flaws refitted until none is left.
import { asPart, type Steps } from '../../base/steps.js';
import { SegmentIndex } from '../../geometry/segment-index.js';
import { CrossingCheck, type Flaw } from '../../verify/crossings.js';
import { findPassedSpecks } from '../../verify/specks.js';
import { findThinned } from '../../verify/thin-parts.js';
import { type HeldEnd, holdEnds } from './held-ends.js';
import { refitFlaws } from './refit.js';
import type { SectionFit } from './section-fit.js';

/** A refit may move a neighbouring part that was in order, so widths are looked at a few times. */
const WIDTH_ROUNDS = 2; // The trial does not depend on it.

/** Runs work for a section, and deals with what it throws. */
export type Guard = (section: number, steps: Steps<void>) => Steps<void>;

export class Repair {
  private readonly crossings: CrossingCheck;

  constructor(
    private readonly fits: readonly SectionFit[],
    private readonly guard: Guard,
  ) {
    this.crossings = new CrossingCheck(fits);
  }

  /** Tightens the sides of thin parts, but not so far that they follow their noise. */
  *keepWidths(): Steps<void> {
    const { fits } = this;
    for (
      let round = 0;
      round < WIDTH_ROUNDS && fits.some((fit) => fit.outline && fit.hasUnchecked);
      round++
    ) {
      const flaws = yield* findThinned(fits, this.indexResults(), (path) => fits[path].setup.forNoise);
      yield* this.refit(flaws);
    }
  }

  /** Ends, since a place goes back to how it was drawn if nothing else helps. */
  *uncross(held: readonly HeldEnd[]): Steps<void> {
    const { fits } = this;
    for (;;) {
      const turned = holdEnds(fits, held);
      if (turned.length === 0 && !fits.some((fit) => fit.hasUnchecked)) return;
      const index = this.indexResults();
      const crossed = yield* this.crossings.find(index);
      yield* this.refit(turned.concat(crossed, findPassedSpecks(fits, index)));
    }
  }

  private indexResults(): SegmentIndex {
    const results = this.fits.map((fit) => fit.output);
    return new SegmentIndex(results, 1);
  }

  private *refit(flaws: readonly Flaw[]): Steps<void> {
    for (const fit of this.fits) fit.markChecked();
    const bySection = new Map<number, Flaw[]>();
    for (const flaw of flaws) if (!bySection.get(flaw.path)?.push(flaw)) bySection.set(flaw.path, [flaw]);
    for (const [section, own] of bySection) {
      yield 0;
      yield* this.guard(section, asPart(refitFlaws(this.fits[section], own), 0, 0));
    }
  }
}
