// Reads a selection as input for a merge: strokes, dots or filled shapes, in page coordinates.
import type { FilledShape, MergeInput, MergeSource } from '../../shared/merge/merge.js';
import type { Chain } from '../../shared/geometry/chain.js';
import { type Cubic, norm } from '../../shared/geometry/cubic.js';
import { MAX_POINTS_PER_SELECTION } from '../../shared/base/limits.js';
import type { MergeSelection, Skipped } from '../../shared/protocol/messages.js';
import { networkToChains } from '../../shared/network/chains.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { type Transform as Matrix, transformPoint } from '../../shared/geometry/transform.js';
import { breathe, mapNodes } from '../base/pacer.js';
import { isHiddenSpeck } from '../storage/specks.js';
import { showsPaint, strokeWeightOf } from './appearance.js';
import type { Reader } from './reader.js';
import { findIntactMerge, type FoundMerge } from './replacements.js';
import { LeftAlone, skip, WHY, type Why, whyOf } from './skips.js';
import { isImage, isPathNode, walk, whyNoPath } from './tree.js';

/** Fewer layers than this are strokes or shapes, however small. */
export const FEWEST_DOTS = 5;
/** A dot spans at most this share of the selection's diagonal. */
const LARGEST_DOT = 1 / 5;
/** An unfilled stroke no longer than this many times its weight is a tap of the pencil, and not a dash. */
const LONGEST_TAP = 3;

export const MERGE_SOURCES: readonly MergeSource[] = ['strokes', 'dots', 'centreline'];

export interface MergeSources extends Omit<MergeSelection, 'revision' | 'isRemerge'> {
  /** The selection that was read. */
  readonly roots: readonly SceneNode[];
  /** The sources that it could be read as. */
  readonly offered: readonly MergeSource[];
  /** The layers that make up `input`. */
  readonly nodes: readonly SceneNode[];
  /** Some layers were left out that another source would have taken. */
  readonly isMixed: boolean;
  /** The merge that hid `nodes`, if the selection is its result. */
  readonly earlier?: FoundMerge;
}

export function sizeOf({ width, height }: SceneNode): number {
  return Math.max(width, height);
}

function centreOf({ absoluteTransform, width, height }: SceneNode): readonly [number, number] {
  return transformPoint(absoluteTransform, width / 2, height / 2);
}

export async function largestDotAmong(nodes: readonly SceneNode[]): Promise<number> {
  const centres = await mapNodes(nodes, centreOf);
  const range = (axis: 0 | 1): number =>
    centres.reduce((most, centre) => Math.max(most, centre[axis]), -Infinity) -
    centres.reduce((least, centre) => Math.min(least, centre[axis]), Infinity);
  return LARGEST_DOT * norm(range(0), range(1));
}

export function isTap(node: SceneNode): boolean {
  const weight = isPathNode(node) && node.strokeWeight !== figma.mixed ? node.strokeWeight : 0;
  return sizeOf(node) <= LONGEST_TAP * weight;
}

function whyNoStroke(node: SceneNode): Why | undefined {
  if (!isPathNode(node)) return whyNoPath(node);
  return showsPaint(node.strokes) ? undefined : WHY.noStroke;
}

function whyNoFill(node: SceneNode): Why | undefined {
  if (node.type === 'INSTANCE' || isImage(node)) return whyNoPath(node);
  try {
    return 'fillGeometry' in node && showsPaint(node.fills) && node.fillGeometry.length > 0
      ? undefined
      : WHY.noFill;
  } catch {
    return WHY.unreadable;
  }
}

/** A layer, with why it cannot serve as each source. */
interface Candidate extends Readonly<Record<MergeSource, Why | undefined>> {
  readonly node: SceneNode;
  readonly isTap: boolean;
}

function suggest(candidates: readonly Candidate[]): MergeSource {
  const count = { strokes: 0, dots: 0, centreline: 0 };
  candidates.forEach(({ strokes, dots, centreline, isTap }) => {
    const isLine = !strokes && centreline !== undefined;
    if (!dots && (!isLine || isTap)) count.dots++;
    else if (isLine) count.strokes++;
    else if (!centreline) count.centreline++;
  });
  if (count.dots >= FEWEST_DOTS && count.dots > count.strokes + count.centreline) return 'dots';
  const smallShapes = candidates.filter(({ dots, centreline }) => !dots && !centreline).length;
  return count.centreline + smallShapes > count.strokes ? 'centreline' : 'strokes';
}

function chainOnPage(transform: Matrix, { segments, closed }: Chain): Chain {
  const move = (c: Cubic): Cubic => [
    ...transformPoint(transform, c[0], c[1]),
    ...transformPoint(transform, c[2], c[3]),
    ...transformPoint(transform, c[4], c[5]),
    ...transformPoint(transform, c[6], c[7]),
  ];
  return { segments: segments.map(move), closed };
}

function shapesOf(node: SceneNode): FilledShape[] {
  const { absoluteTransform } = node;
  return ('fillGeometry' in node ? node.fillGeometry : []).map(({ data, windingRule }) => ({
    loops: parsePathData(data).map((loop) => chainOnPage(absoluteTransform, loop)),
    windingRule: windingRule === 'EVENODD' ? windingRule : 'NONZERO',
  }));
}

/** Gathers one kind of input, a layer at a time. */
class Gatherer {
  private readonly strokes: Chain[] = [];
  private readonly weights: number[] = [];
  private readonly shapes: FilledShape[] = [];
  private readonly centres: (readonly [number, number])[] = [];
  private points = 0;
  readonly nodes: SceneNode[] = [];

  constructor(
    private readonly reader: Reader,
    private readonly source: MergeSource,
  ) {}

  add(node: SceneNode): void {
    this.count([]);
    if (this.source === 'strokes' && isPathNode(node)) {
      const { absoluteTransform } = node;
      const chains = networkToChains(this.reader.read(node).current);
      this.count(chains);
      const weight = strokeWeightOf(node);
      for (const chain of chains) {
        this.strokes.push(chainOnPage(absoluteTransform, chain));
        this.weights.push(weight);
      }
    } else if (this.source === 'centreline') {
      const shapes = shapesOf(node);
      for (const { loops } of shapes) this.count(loops);
      for (const shape of shapes) this.shapes.push(shape);
    } else {
      this.centres.push(centreOf(node));
    }
    this.nodes.push(node);
  }

  input(): MergeInput | undefined {
    const { source, strokes, weights, shapes, nodes } = this;
    if (nodes.length === 0) return undefined;
    if (source === 'dots') return { source, points: this.centres };
    return source === 'strokes' ? { source, strokes, weights } : { source, shapes };
  }

  private count(chains: readonly Chain[]): void {
    for (const { segments } of chains) this.points += segments.length;
    if (this.points > MAX_POINTS_PER_SELECTION) throw new LeftAlone(WHY.selectionLimit);
  }
}

/**
 * Reads `roots` as the source asked for, or else as the one of `offered` that suits them best. The result of an
 * earlier merge of such a source is read as the layers that it hid.
 */
export async function readMergeSources(
  reader: Reader,
  roots: readonly SceneNode[],
  offered: readonly MergeSource[],
  asked?: MergeSource,
): Promise<MergeSources> {
  const { leaves: all, skipped: obstructed } = await walk(roots, true);
  const found = await findIntactMerge(reader, all);
  const earlierSource = offered.find((source) => source === found?.merge.recipe?.tool);
  const earlier = earlierSource && found;
  const leaves = await mapNodes(earlier?.sources ?? all, (node) => (isHiddenSpeck(node) ? undefined : node));
  const largestDot = await largestDotAmong(leaves);
  const candidates = await mapNodes(leaves, (node): Candidate => ({
    node,
    isTap: isTap(node),
    strokes: whyNoStroke(node),
    dots: sizeOf(node) <= largestDot ? undefined : WHY.notADot,
    centreline: whyNoFill(node),
  }));
  const suggested = earlierSource ?? suggest(candidates);
  const available = offered.filter((each) => candidates.some((whys) => !whys[each]));
  const source = asked ?? (offered.includes(suggested) ? suggested : offered[0]);

  const gatherer = new Gatherer(reader, source);
  const skipped: Skipped[] = [...obstructed];
  for (const { node, [source]: why } of candidates) {
    await breathe();
    if (node.removed) continue;
    try {
      if (why) throw new LeftAlone(why);
      gatherer.add(node);
    } catch (error) {
      skipped.push(skip(node, error instanceof LeftAlone ? whyOf(error) : WHY.unreadable));
    }
  }
  const isMixed = candidates.some((whys) => whys[source] && MERGE_SOURCES.some((other) => !whys[other]));
  const { nodes } = gatherer;
  const input = gatherer.input();
  return {
    roots,
    offered,
    nodes,
    suggested,
    available,
    input,
    layerCount: nodes.length,
    skipped,
    isMixed,
    earlier,
  };
}

/** Whether a curve fitted to one stands for the other. */
export function sameMergeInput(a: MergeSources, b: MergeSources): boolean {
  const describe = ({ nodes, input, earlier }: MergeSources): string =>
    JSON.stringify([nodes.concat(earlier?.layers ?? []).map(({ id }) => id), input]);
  return describe(a) === describe(b);
}
