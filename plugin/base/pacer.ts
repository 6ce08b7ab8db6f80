import type { Steps } from '../../shared/base/steps.js';

/** The sandbox shares the editor's thread. Two frames' work between pauses keeps the editor responsive. */
const SLICE_MS = 30;

/** Lets the editor draw, and deliver its events. */
export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}

/** Spreads long work over slices of time. */
export class Pacer {
  private sliceStart = Date.now();

  /** Pauses if the slice is used up, and tells whether it did. */
  async breathe(): Promise<boolean> {
    if (Date.now() - this.sliceStart < SLICE_MS) return false;
    await pause();
    this.sliceStart = Date.now();
    return true;
  }

  async run<Result>(steps: Steps<Result>): Promise<Result> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      await this.breathe();
    }
  }
}
