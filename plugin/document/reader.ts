import { MAX_POINTS_PER_LAYER } from '../../shared/base/limits.js';
import type { LayerRef } from '../../shared/protocol/messages.js';
import type { Network } from '../../shared/network/network.js';
import { checkNetwork } from '../../shared/network/validate.js';
import { type Original, readOriginal } from '../storage/originals.js';
import { LeftAlone, WHY } from './skips.js';
import { obstacleTo, pageOf, type PathNode } from './tree.js';

export interface Reading extends LayerRef {
  readonly node: PathNode;
  readonly name: string;
  /** The layer's network as it is now. */
  readonly current: Network;
  readonly original: Original;
}

interface Entry {
  readonly reading: Reading;
  readonly stamp?: string;
  stale: boolean;
}

/** The changes that can alter a layer's network or its stored original. */
const NETWORK_PROPERTIES: readonly NodeChangeProperty[] = [
  'vectorNetwork',
  'width',
  'height',
  'pluginData',
  'fills',
  'fillStyleId',
  'strokeCap',
  'strokeJoin',
  'cornerRadius',
  'handleMirroring',
];

export function withoutPaints(network: Network): Network {
  return {
    ...network,
    regions: (network.regions ?? []).map(({ windingRule, loops }) => ({ windingRule, loops })),
  };
}

/** What to fit: the stored original, so that error never piles up, or else the layer's own network. */
export function sourceOf({ original, current }: Reading): Network {
  return original.state === 'kept' ? original.network : current;
}

/** Changes when the layer's path does. It catches the edits whose `nodechange` event is still on its way. */
function stampOf(node: PathNode): string | undefined {
  try {
    const paths = node.vectorPaths.map(({ data }) => data);
    const style = [node.strokeCap, node.strokeJoin, node.cornerRadius].map(String);
    return [node.getPluginData('original'), JSON.stringify(node.fills), ...style, ...paths].join();
  } catch {
    return undefined;
  }
}

function readNetwork(node: PathNode): Network {
  try {
    const network = node.vectorNetwork;
    const points = Math.max(network.vertices.length, network.segments.length);
    if (points > MAX_POINTS_PER_LAYER) throw new LeftAlone(WHY.layerLimit);
    checkNetwork(network);
    return network;
  } catch (error) {
    throw error instanceof LeftAlone ? error : new LeftAlone(WHY.unreadable);
  }
}

function sameSource(a: Reading, b: Reading): boolean {
  const [first, second] = [a, b].map((reading) => withoutPaints(sourceOf(reading)));
  if (first.vertices === second.vertices) return true;
  return JSON.stringify(first) === JSON.stringify(second);
}

/** Reads each layer's network once, and again only after a change: reading a large one is slow and can crash. */
export class Reader {
  private readonly entries = new Map<string, Entry>();
  private readonly pages = new Set<string>();
  private lastRevision = 0;

  /** Throws `LeftAlone` when the path cannot be used. */
  read(node: PathNode): Reading {
    const { id, name } = node;
    const known = this.entries.get(id);
    const stamp = stampOf(node);
    if (known && !known.stale && stamp !== undefined && stamp === known.stamp) {
      return { ...known.reading, name };
    }
    this.listenTo(pageOf(node));
    const current = readNetwork(node);
    const original = readOriginal(node, current, known?.reading.original);
    const fresh = { id, node, name, current, original, revision: 0 };
    const revision = known && sameSource(known.reading, fresh) ? known.reading.revision : ++this.lastRevision;
    const reading = { ...fresh, revision };
    this.entries.set(id, { reading, stamp, stale: false });
    return reading;
  }

  /** The layer as it is now. Throws `LeftAlone` unless it is still at that revision, and may be changed. */
  confirm({ id, revision }: LayerRef): Reading {
    const node = this.entries.get(id)?.reading.node;
    if (!node) throw new LeftAlone(WHY.deselected);
    const obstacle = obstacleTo(node);
    if (obstacle) throw new LeftAlone(obstacle);
    const reading = this.read(node);
    if (reading.revision !== revision) throw new LeftAlone(WHY.changed);
    return reading;
  }

  /** A layer that was read and still exists. */
  nodeOf(id: string): PathNode | undefined {
    const node = this.entries.get(id)?.reading.node;
    return node?.removed ? undefined : node;
  }

  /** The name that the layer had when it was read, since a deleted layer cannot be asked. */
  nameOf(id: string): string {
    return this.entries.get(id)?.reading.name ?? 'A layer';
  }

  keepOnly(ids: ReadonlySet<string>): void {
    for (const id of this.entries.keys()) if (!ids.has(id)) this.entries.delete(id);
  }

  private listenTo(page: PageNode | undefined): void {
    if (!page || this.pages.has(page.id)) return;
    this.pages.add(page.id);
    page.on('nodechange', ({ nodeChanges }) => {
      for (const change of nodeChanges) {
        const entry = this.entries.get(change.id);
        if (!entry) continue;
        entry.stale ||=
          change.type !== 'PROPERTY_CHANGE' || change.properties.some((p) => NETWORK_PROPERTIES.includes(p));
      }
    });
  }
}
