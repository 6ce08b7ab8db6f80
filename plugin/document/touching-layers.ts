// Finds separate layers that are one line, as the import of a CAD or plotter file leaves them: a layer for each piece.
import { DisjointSets } from '../../shared/base/disjoint-sets.js';
import { flatMap } from '../../shared/base/lists.js';
import { radians } from '../../shared/geometry/cubic.js';
import { isArrow } from '../../shared/network/caps.js';
import { type EndPair, joinVertices, touchingVertices } from '../../shared/network/join-ends.js';
import type { Network, Segment, Vertex } from '../../shared/network/network.js';
import { transformNetwork } from '../../shared/network/transform.js';
import { joinReach } from '../../shared/simplify/job/joining.js';
import { checkOptions, DEFAULT_OPTIONS } from '../../shared/simplify/options.js';
import { breathe, mapNodes, mapPaced } from '../base/pacer.js';
import { showsPaint } from './appearance.js';
import { isPlainLine, lookOf } from './look.js';
import { diagonalOf } from './overdrawn.js';
import type { Reading } from './reader.js';
import { isPathNode, type PathNode } from './tree.js';

/**
 * The search for touching ends cannot pause, so a hint looks at this many layers at a time. It misses a drawing in
 * which every joint is between two batches, but importers write a line's pieces one after another.
 */
const LINES_AT_ONCE = 500;

/** Layers that lie end to end, from back to front. */
export interface LayerRun {
  readonly nodes: readonly PathNode[];
  /** Their paths as one, on the page. */
  readonly network: Network;
}

/**
 * Numbers the runs of siblings that have nothing but lines between them. A joined line lies where its topmost piece
 * did, so it must not rise past a fill, or out from under a mask.
 */
class Strata {
  private readonly numbers = new Map<string, number>();

  async of(node: SceneNode): Promise<number | undefined> {
    let [stratum, wasMask] = [0, false];
    await mapNodes(this.numbers.has(node.id) ? [] : (node.parent?.children ?? []), (sibling) => {
      const isMask = 'isMask' in sibling && sibling.isMask;
      const isLine = sibling.type === 'LINE' || (isPathNode(sibling) && !showsPaint(sibling.fills));
      if (sibling.visible) {
        if (!isLine || isMask !== wasMask) stratum++;
        wasMask = isMask;
      }
      this.numbers.set(sibling.id, stratum);
    });
    return this.numbers.get(node.id);
  }
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return Array.from(groups.values());
}

interface Line {
  readonly node: PathNode;
  readonly look: string;
  readonly onPage: Network;
}

async function groupsOfLikeLines(readings: readonly Reading[]): Promise<Line[][]> {
  if (readings.length < 2) return [];
  const lines = await mapPaced(readings, (reading): Line | undefined => {
    const { node, current } = reading;
    if (node.removed || !isPlainLine(reading)) return undefined;
    return { node, look: lookOf(node), onPage: transformNetwork(node.absoluteTransform, current) };
  });
  const strata = new Strata();
  const placed: Line[] = [];
  for (const line of lines.length > 1 ? lines : []) {
    if (!line.node.removed) placed.push({ ...line, look: `${await strata.of(line.node)} ${line.look}` });
  }
  return groupBy(placed, ({ look }) => look).filter(({ length }) => length > 1);
}

interface Combined {
  /** On the page. */
  readonly network: Network;
  /** For each vertex, its layer's place in the list. */
  readonly owners: readonly number[];
  /** For each layer, the index of its first vertex. */
  readonly starts: readonly number[];
}

export function combine(networks: readonly Network[]): Combined {
  const vertices: Vertex[] = [];
  const segments: Segment[] = [];
  const owners: number[] = [];
  const starts = networks.map((onPage, owner) => {
    const first = vertices.length;
    for (const vertex of onPage.vertices) owners[vertices.push(vertex) - 1] = owner;
    for (const segment of onPage.segments) {
      segments.push({ ...segment, start: first + segment.start, end: first + segment.end });
    }
    return first;
  });
  return { network: { vertices, segments, regions: [] }, owners, starts };
}

/** The ends that touch an end of another layer, by the measure of Join ends. */
function touchingEnds({ network, owners }: Combined): EndPair[] {
  const reach = joinReach(checkOptions({ tolerance: 'auto' }), diagonalOf([network]), 1);
  const hasArrow = (vertex: number): boolean => isArrow(network.vertices[vertex].strokeCap);
  return touchingVertices(network, reach, hasArrow).filter(({ ids: [a, b] }) => owners[a] !== owners[b]);
}

/** Whether a line runs on from one layer into another, so that joining them would let points go. */
export async function runsAcrossLayers(readings: readonly Reading[]): Promise<boolean> {
  const runsOn = ({ turn }: EndPair): boolean => turn < radians(DEFAULT_OPTIONS.cornerAngle);
  for (const group of await groupsOfLikeLines(readings)) {
    for (let first = 0; first < group.length; first += LINES_AT_ONCE) {
      await breathe();
      if (
        touchingEnds(combine(group.slice(first, first + LINES_AT_ONCE).map(({ onPage }) => onPage))).some(
          runsOn,
        )
      )
        return true;
    }
  }
  return false;
}

/** Layers of one look and one parent whose ends touch. Where three ends meet, none is joined. */
export async function findLayerRuns(readings: readonly Reading[]): Promise<LayerRun[]> {
  const runs: LayerRun[] = [];
  for (const group of await groupsOfLikeLines(readings)) {
    await breathe();
    const all = combine(group.map(({ onPage }) => onPage));
    const pairs = touchingEnds(all);
    const sets = new DisjointSets(group.length);
    for (const { ids } of pairs) sets.unite(all.owners[ids[0]], all.owners[ids[1]]);
    for (const joints of groupBy(pairs, ({ ids }) => sets.find(all.owners[ids[0]]))) {
      await breathe();
      const owners = flatMap(joints, ({ ids }) => ids.map((vertex) => all.owners[vertex]));
      const members = Array.from(new Set(owners)).sort((a, b) => a - b);
      const run = combine(members.map((owner) => group[owner].onPage));
      const shifts = new Map(members.map((owner, i) => [owner, run.starts[i] - all.starts[owner]]));
      const inRun = (vertex: number): number => vertex + (shifts.get(all.owners[vertex]) ?? 0);
      const own = joints.map((pair): EndPair => ({ ...pair, ids: [inRun(pair.ids[0]), inRun(pair.ids[1])] }));
      runs.push({
        nodes: members.map((owner) => group[owner].node),
        network: joinVertices(run.network, own).network,
      });
    }
  }
  return runs;
}
