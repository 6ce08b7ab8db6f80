// Labelled drawings. The labels are certain, as each drawing is made by what it is labelled with.
import { sizeOf } from '../../shared/geometry/chain.js';
import { measure, type Measured } from '../../shared/source/measurements.js';
import type { Make } from '../../shared/source/model.js';
import { Artwork, type Collections } from './artwork.js';
import { Chance } from './chance.js';
import { data } from './data.js';
import { design } from './designs.js';
import type { Drawing } from './drawing.js';
import { hand } from './hands.js';
import { trace, TRACERS } from './traces.js';

export interface Labelled {
  readonly drawing: Drawing;
  /** For a trace, the size of its picture's pixels. */
  readonly pixel?: number;
}

/** One way to make drawings. It is a row in the table of errors. */
export interface Maker {
  readonly name: string;
  readonly make: Make;
  /** How many it makes in a round. */
  readonly count: number;
  draw(artwork: Artwork, chance: Chance): Labelled;
}

export interface Example extends Measured, Omit<Labelled, 'drawing'> {
  readonly maker: Pick<Maker, 'name' | 'make'>;
}

/** Clean work is the most varied, and costs the most to harm, so there is most of it. */
export const MAKERS: readonly Maker[] = [
  {
    name: 'artwork and patterns',
    make: 'design',
    count: 24,
    draw: (...given) => ({ drawing: design(...given) }),
  },
  { name: 'charts and coasts', make: 'data', count: 3, draw: (_, chance) => ({ drawing: data(chance) }) },
  { name: 'simulated hands', make: 'hand', count: 9, draw: (...given) => ({ drawing: hand(...given) }) },
  ...Object.entries(TRACERS).map(([name, tracer]): Maker => ({
    name,
    make: 'trace',
    count: /potrace|splines|thinned|contours/.test(name) ? 2 : 1,
    draw: (...given) => trace(tracer, ...given),
  })),
];

export function makeExamples(
  makers: readonly Maker[],
  collections: Collections,
  rounds: number,
  seed: number,
): Example[] {
  return makers.flatMap((maker, i) => {
    const chance = new Chance(seed * makers.length + i);
    const artwork = new Artwork(collections, chance);
    return Array.from({ length: rounds * maker.count }).flatMap(() => {
      const { drawing, pixel } = maker.draw(artwork, chance);
      const chains = drawing.filter(({ segments }) => segments.length > 0);
      const size = sizeOf(chains);
      return size > 0 ? { ...measure(chains, size), maker, pixel } : [];
    });
  });
}
