// What every kind of job starts from and ends with: its subject, and a picture of its results.
import { asPart, type Steps } from '../../shared/base/steps.js';
import { BattenError } from '../../shared/base/errors.js';
import type { Layer } from '../../shared/protocol/messages.js';
import type { FitCache } from './fitting.js';
import { outlineSteps } from './outline.js';
import { type Drawn, pictureSteps } from './picture.js';
import type { Outline, Picture, PictureRequest, Subject } from './protocol.js';
import { shapeSteps } from './shape.js';

/** A subject, and what has been worked out about it. */
export interface Scene {
  readonly subject: Subject<Layer>;
  readonly cache: FitCache;
  outline?: Outline;
}

/** For progress: the share of a job that is fitting. The rest is drawing. */
export const FITTING_SHARE = 0.95;

export function layersOf({ subject }: Scene): readonly Layer[] {
  if ('layers' in subject) return subject.layers;
  throw new BattenError('This job needs layers to work on.');
}

export function* outlineOf(scene: Scene): Steps<Outline> {
  return (scene.outline ??= yield* asPart(outlineSteps(scene.subject), 0, 0));
}

/** Draws a job's results, each named by its layer's `id`. Its progress runs on from `FITTING_SHARE`. */
export function* drawResults(
  scene: Scene,
  drawings: readonly (Drawn & { readonly id: string })[],
  { overlays, withShapes }: PictureRequest,
): Steps<Picture> {
  const outline = yield* asPart(outlineOf(scene), FITTING_SHARE, FITTING_SHARE);
  const picture = yield* asPart(pictureSteps(drawings, outline, overlays), FITTING_SHARE, 1);
  if (!withShapes) return picture;
  return { ...picture, shapes: yield* asPart(shapeSteps(drawings, outline.grid), 1, 1) };
}
