// A network as figures for the search for specks: one for each region, and one for all that is in none.
import { flatMap } from '../../base/lists.js';
import type { Cubic } from '../../geometry/cubic.js';
import type { NetworkChain } from '../../network/chains.js';
import { segmentsInRegions } from '../../network/join-ends.js';
import type { Network } from '../../network/network.js';
import type { Rebuilt } from '../../network/rebuild.js';
import { replaceRings, type Ring, ringOf } from '../../network/replace-loops.js';
import type { Cleaning, Figure } from '../../specks/index.js';
import { PlacedFigure, type PlacedMarks } from './figures.js';
import type { Placement } from './placement.js';

export class NetworkFigures {
  readonly figures: readonly Figure[];
  private readonly parts: readonly { rings: readonly Ring[]; placed: PlacedFigure }[];

  /** `chains` are the network's own. Where it is not `filled`, all of them are lines. */
  constructor(
    private readonly network: Network,
    chains: readonly NetworkChain[],
    { filled, ...traits }: Omit<Figure, 'rings' | 'lines'> & { readonly filled: boolean },
    placement: Placement,
    marks: readonly PlacedMarks[],
  ) {
    const regions = (filled && network.regions) || [];
    const inRegion = segmentsInRegions(network.segments.length, regions);
    const loose = chains.filter(({ segmentIds }) => !inRegion[segmentIds[0]]);
    // With no regions, Figma fills whatever is enclosed.
    const encloses = ({ vertexIds }: NetworkChain): boolean =>
      filled && regions.length === 0 && vertexIds[0] === vertexIds[vertexIds.length - 1];
    const part = (
      rings: readonly Ring[],
      lines: readonly Ring[],
      mayVanish: boolean,
    ): (typeof this.parts)[0] => {
      const paths = { rings: rings.map((ring) => ring.segments), lines: lines.map((path) => path.segments) };
      return { rings, placed: new PlacedFigure({ ...traits, ...paths, mayVanish }, placement, marks) };
    };
    const lines = loose.filter((chain) => !encloses(chain));
    // Lines that outlast the last region would gain a fill.
    const regionsMayGo = traits.mayVanish && (lines.length === 0 || regions.length === 0);
    const parts = regions.map(({ loops }, r) =>
      part(
        flatMap(loops, (loop) => {
          const ring = ringOf(network, loop);
          return ring ? [ring] : [];
        }),
        [],
        regionsMayGo || (traits.mayVanish && r > 0),
      ),
    );
    this.parts = loose.length > 0 ? [...parts, part(loose.filter(encloses), lines, traits.mayVanish)] : parts;
    this.figures = this.parts.map(({ placed }) => placed.figure);
  }

  /** Nothing if no ring has changed. */
  networkAfter(cleanings: readonly Cleaning[]): Rebuilt | undefined {
    const changes = new Map<Ring, readonly Cubic[]>();
    this.parts.forEach(({ rings, placed }, p) => {
      placed.ringsAfter(cleanings[p]).forEach((cubics, r) => {
        if (cubics !== rings[r].segments) changes.set(rings[r], cubics);
      });
    });
    return changes.size > 0 ? replaceRings(this.network, changes) : undefined;
  }
}
