// What the commands share that draw shapes anew, and so are not bound to the path as drawn.
import { asPart, type Steps } from '../../shared/base/steps.js';
import type { Report } from '../../shared/simplify/report.js';
import type { SvgShape } from '../svg/document.js';
import { messageOf, SvgError } from '../svg/place.js';
import type { Revision } from '../svg/revision.js';

export interface Redrawing {
  readonly revision: Revision;
  readonly method: Report['method'];
  /** What was done, or why nothing was, for the summary. */
  readonly headline: string;
  /** The command's own part of the report. */
  readonly details: object;
}

/** Works on each set of shapes in turn. A set that the engine refuses is left, with its message. */
export function* forEachSet(
  revision: Revision,
  sets: readonly (readonly SvgShape[])[],
  work: (shapes: readonly SvgShape[]) => Steps<void>,
): Steps<void> {
  for (const [i, shapes] of sets.entries()) {
    try {
      yield* asPart(work(shapes), i / sets.length, (i + 1) / sets.length);
    } catch (error) {
      if (error instanceof SvgError) throw error;
      for (const shape of shapes) revision.fail(shape, messageOf(error));
    }
  }
}

/**
 * The shapes in sets that have one `key` and are seen together, so that a line may move from one to another. Where
 * `use` shows a shape again, only its siblings are sure to be shown with it.
 */
export function setsBy(shapes: readonly SvgShape[], key: (shape: SvgShape) => string): SvgShape[][] {
  const sets = new Map<string, SvgShape[]>();
  for (const shape of shapes) {
    const { showing, showings, element } = shape;
    const { scene, hiddenBy } = showing;
    const name = `${scene.start} ${hiddenBy} ${showings.length > 1 ? element.parent?.start : ''} ${key(shape)}`;
    if (!sets.get(name)?.push(shape)) sets.set(name, [shape]);
  }
  return [...sets.values()];
}
