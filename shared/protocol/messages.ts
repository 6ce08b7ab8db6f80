// All that the sandbox and the panel say to each other. Both ship together, so messages carry no version.
import type { CentrelineDetails, MergeInput, MergeSource } from '../merge/merge.js';
import type { Network } from '../network/network.js';
import { type PackedNetwork, unpackNetwork } from './packed-network.js';
import type { Choices } from './recipe.js';
import type { PanelSize, Settings } from './settings.js';
import type { SnappedStroke } from '../snap/snap.js';
import type { Source } from '../source/source.js';
import type { Transform } from '../geometry/transform.js';

export const VIEWS = ['simplify', 'compare', 'merge', 'snap', 'centreline'] as const;
export type View = (typeof VIEWS)[number];

/** Such a view makes new layers, and is sent `merge-selection`. The others are sent `selection`. */
export function isMergeView(view: View | undefined): boolean {
  return view === 'merge' || view === 'centreline';
}

/** A layer as it was read. A write is refused once the revision is out of date. */
export interface LayerRef {
  readonly id: string;
  /** Changes with the network to fit, and not with the layer's name or place. */
  readonly revision: number;
}

export interface StrokeAppearance {
  readonly colour: string;
  readonly weight: number;
  readonly cap: 'butt' | 'round' | 'square';
  readonly join: 'miter' | 'round' | 'bevel';
  readonly miterLimit?: number;
  /** Empty for a solid line. */
  readonly dashes: readonly number[];
}

/** How a layer looks, in SVG's terms. Colours are `#rrggbbaa`, with the layer's opacity in their alpha. */
export interface Appearance {
  readonly fill?: string;
  readonly stroke?: StrokeAppearance;
  /** The colour of the frame or page behind the layer. */
  readonly backdrop: string;
}

export interface Layer<N = Network> extends LayerRef {
  readonly name: string;
  /** What to fit: the stored original if there is one, else the layer's own network. Regions carry no paints. */
  readonly network: N;
  /** From `network` to the page. It has no scale, but may be skewed: see `stretchOf`. */
  readonly transform: Transform;
  /** `network` is a stored original, which Restore would bring back. */
  readonly hasOriginal: boolean;
  /** Anchors on the canvas now. */
  readonly currentPoints: number;
  /** Whether the layer shows a fill. */
  readonly filled: boolean;
  readonly appearance: Appearance;
  /** Its dashes or varying width run from the path's start, so a closed path must keep it. */
  readonly keepStart: boolean;
  /** It may lose no region as a speck: Restore could not bring back a region's own paint, and a mask must stay. */
  readonly keepRegions: boolean;
  /** 0 when it shows no stroke. With the cap, it tells how closely each end must hold its direction. */
  readonly strokeWeight: number;
  /** Figma's name for the cap of the vertices that have none of their own. */
  readonly strokeCap: string;
  /** What made it, where the layer itself shows that. Otherwise the engine guesses. */
  readonly source?: Source;
  /** Layers that have the same may become one. It is missing where none may. */
  readonly look?: string;
  /** Those that its present result was made with. */
  readonly choices?: Choices;
}

/** What a layer holds now, in the coordinates of its original. */
export interface AppliedResult extends LayerRef {
  readonly networkJson: string;
  readonly maxError?: number;
}

/** A layer as the panel holds it. Only its engine unpacks the network. */
export type PackedLayer = Layer<PackedNetwork>;

/** A layer whose `network` is left out when the last `selection` message had it at the same revision. */
export type LayerUpdate<N = PackedNetwork> = Omit<Layer, 'network'> & { readonly network?: N };

/** A layer that was left alone. */
export interface Skipped {
  readonly id: string;
  readonly name: string;
  /** Follows the name, with no full stop: "is locked". */
  readonly reason: string;
  /** A sentence: "Unlock it." */
  readonly remedy: string;
}

export interface MergeSelection {
  /** Changes whenever the selection is read again. */
  readonly revision: number;
  /** The source that suits the selection best. */
  readonly suggested: MergeSource;
  /** Those of the view's sources that at least one selected layer can serve. */
  readonly available: readonly MergeSource[];
  /** In page coordinates, for the source asked for or else the suggested one. Absent when no layer serves it. */
  readonly input?: MergeInput;
  /** How the merged curve will look. It comes with `input`. A centreline's `FoundStroke` goes over it. */
  readonly appearance?: Appearance;
  readonly layerCount: number;
  readonly skipped: readonly Skipped[];
  /** The selection is the result of a merge, and `input` is the layers that it hid. */
  readonly isRemerge: boolean;
}

/** The stroke that a centreline's shape was outlined from. */
export type FoundStroke = Pick<CentrelineDetails, 'weight' | 'cap' | 'join' | 'miterLimit'>;

/** A merge's result, in page coordinates. Only a centreline has more than its `network`. */
export interface MergedCurve {
  readonly network: Network;
  readonly stroke?: FoundStroke;
  /** How many of the network's lines are so short that their caps make a dot. */
  readonly dots?: number;
  /** The parts that are no stroke, to be filled. */
  readonly solids?: Network;
  /** Sentences for the toast. */
  readonly notes?: readonly string[];
  /** It is too unlike its sources to be written unseen. */
  readonly isDoubtful?: boolean;
}

/** A previewed result, in the coordinates of its layer's `network`. It has no segments if the layer was all specks. */
export interface FittedLayer extends LayerRef {
  readonly network: Network;
  /** The ids of the layers that it shares a border with. They are written together or not at all. */
  readonly neighbours?: readonly string[];
  /** These two are stored with the result. */
  readonly choices?: Choices;
  readonly maxError?: number;
}

export interface SnappedLayer extends FittedLayer {
  readonly strokes: readonly SnappedStroke[];
  /** The id of the layer that now holds the shape which this one's strokes were part of. */
  readonly joinedTo?: string;
}

/** What the selection looks like, if it is work for Merge, or lies in 'pieces' that Join layers makes one. */
export type SelectionHint = 'strokes' | 'dots' | 'pieces';

/** All that there is to say about a command or an edit, when its toast could not. */
export interface Details {
  readonly sentences: readonly string[];
  readonly skipped: readonly Skipped[];
}

/** One method's part of a comparison. */
export interface ComparisonColumn {
  readonly label: string;
  /** Lines of text to set under the drawing. */
  readonly figures: readonly string[];
  /** One for each of the message's `layers`, in order. */
  readonly networks: readonly Network[];
}

/** Simplified layers, with the figures of their report that the toast gives. */
export interface Simplification {
  readonly layers: readonly FittedLayer[];
  readonly maxError: number;
  /** The places where ends touch, and Join ends is off. */
  readonly joinable?: number;
  /** The specks that Remove specks would remove, and those that it did. */
  readonly specks?: number;
  readonly specksRemoved?: number;
  /** The largest amount by which a layer was smoothed. */
  readonly smooth?: number;
  /** What the layers were treated as. It is given when the user has seen no preview, which would have said so. */
  readonly source?: Source | 'mixed';
}

/** What jobs work on. */
export type Subject<L = PackedLayer> = { readonly layers: readonly L[] } | { readonly merge: MergeInput };

export type QuickCommand = 'simplify' | 'snap' | 'merge';

/** What a quick command has to write. `failed` names the layers that could not be fitted. */
export type QuickResult =
  | ({ readonly command: 'simplify'; readonly failed: readonly Skipped[] } & Simplification)
  | {
      readonly command: 'snap';
      readonly failed: readonly Skipped[];
      readonly layers: readonly SnappedLayer[];
    }
  | ({ readonly command: 'merge' } & MergedCurve);

/** A hidden panel's answers to `hand-over`: `fitting` any number of times, and then one of the others. */
export type HandOverReply =
  | { readonly type: 'fitting'; readonly share: number }
  | { readonly type: 'fitted'; readonly result: QuickResult }
  /** A panel also sends this when it cannot read a message, since a hidden one has no other way to say so. */
  | { readonly type: 'failed'; readonly message: string };

/** The messages that change the document. Each is one undo step, and gets exactly one `outcome`. */
export type Edit =
  | ({ readonly type: 'apply'; readonly asCopy: boolean } & Simplification)
  | { readonly type: 'apply-snap'; readonly layers: readonly SnappedLayer[] }
  /** Makes one layer of each run of selected layers that lie end to end. */
  | { readonly type: 'join-layers' }
  /** Puts a flattened copy in the place of each selected text, shape or boolean operation. */
  | { readonly type: 'flatten' }
  /** Restores the selection: simplified layers get their originals, merged curves give way to their sources. */
  | { readonly type: 'restore' }
  | ({ readonly type: 'apply-merge'; readonly revision: number } & MergedCurve)
  /** The sandbox adds the original's column itself. */
  | {
      readonly type: 'place-comparison';
      readonly layers: readonly LayerRef[];
      readonly columns: readonly ComparisonColumn[];
    };

export type ToSandbox =
  | Edit
  | HandOverReply
  /** Sent once, when the panel listens. The answer is `hand-over`, or else `start` and the selection for its view. */
  | { readonly type: 'ready' }
  /** The view is sent its selection now, and after each change. */
  | { readonly type: 'view'; readonly view: View; readonly mergeSource?: MergeSource }
  /** Sent on each change. Each setting is saved at the moment that `SAVED_ON` gives for it. */
  | { readonly type: 'settings'; readonly settings: Settings }
  /** Figma's own Undo, after any edit under way. The answer is the selection. Plugins have no Redo. */
  | { readonly type: 'undo' }
  /** Selects those of the layers that are still on the page in view. The answer is the selection. */
  | { readonly type: 'select'; readonly ids: readonly string[] }
  /** Any size: the sandbox rounds, clamps and saves it. */
  | { readonly type: 'resize'; readonly size: PanelSize }
  | { readonly type: 'close' };

export type ToPanel =
  /** With `applied`, the panel takes up earlier work: it shows those results until something is changed. */
  | {
      readonly type: 'start';
      readonly view: View;
      readonly settings: Settings;
      readonly applied?: readonly AppliedResult[];
    }
  | ({ readonly type: 'details' } & Details)
  /** A quick command's fit, which is too slow for the sandbox. The panel is hidden, and is sent nothing else. */
  | {
      readonly type: 'hand-over';
      readonly command: QuickCommand;
      readonly settings: Settings;
      readonly subject: Subject;
    }
  | {
      readonly type: 'selection';
      /** From back to front. */
      readonly layers: readonly LayerUpdate[];
      readonly skipped: readonly Skipped[];
      /** How many layers `restore` would act on, merged curves included. */
      readonly restorable: number;
      /** How many layers `flatten` would act on. */
      readonly flattenable: number;
      readonly mergeHint?: SelectionHint;
    }
  | { readonly type: 'merge-selection'; readonly selection: MergeSelection; readonly restorable: number }
  /** Layers written so far, during a long edit. */
  | { readonly type: 'progress'; readonly done: number; readonly total: number }
  /** The end of an edit. The sandbox has shown `message` as a toast, and sends the selection next. */
  | {
      readonly type: 'outcome';
      readonly edit: Edit['type'];
      readonly message: string;
      /** Layers changed or made. 0 when the edit was refused. */
      readonly changed: number;
      readonly skipped: readonly Skipped[];
    };

/** A `selection` message's layers in full. A network that was not sent again keeps its identity. */
export function completeLayers<N>(
  updates: readonly LayerUpdate<N>[],
  previous: readonly Layer<N>[],
): Layer<N>[] {
  const known = new Map(previous.map((layer) => [layer.id, layer.network]));
  const layers: Layer<N>[] = [];
  for (const update of updates) {
    const network = update.network ?? known.get(update.id);
    if (network) layers.push({ ...update, network });
  }
  return layers;
}

/** As `completeLayers`, for whoever fits them. */
export function unpackLayers(updates: readonly LayerUpdate[], previous: readonly Layer[]): Layer[] {
  const unpacked = updates.map((layer) => ({
    ...layer,
    network: layer.network && unpackNetwork(layer.network),
  }));
  return completeLayers(unpacked, previous);
}
