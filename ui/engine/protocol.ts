// What the panel asks of the engine. Geometry comes back as strings, which cross threads at almost no cost.
import type { Figures } from '../../shared/simplify/comparison.js';
import type { CentrelineDetails, MergeOptions } from '../../shared/merge/merge.js';
import type { Point } from '../../shared/geometry/cubic.js';
import type {
  AppliedResult,
  LayerRef,
  LayerUpdate,
  QuickCommand,
  SnappedLayer,
  Subject,
} from '../../shared/protocol/messages.js';
import type { JobOptions } from '../../shared/simplify/options.js';
import type { Report } from '../../shared/simplify/report.js';
import type { Choices, LayerMark } from '../../shared/protocol/recipe.js';
import type { Overlay, Settings } from '../../shared/protocol/settings.js';
import type { SnapOptions } from '../../shared/snap/snap.js';

/** A subject is sent once, however many jobs follow. */
export type { Subject };

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Path data is in whole `unit`s from the page position `x`, `y`: short to parse, and exact in float32. */
export interface Grid {
  readonly x: number;
  readonly y: number;
  readonly unit: number;
}

/** The subject as drawn. */
export interface Outline {
  readonly grid: Grid;
  /** On the page. */
  readonly bounds: Box;
  /** The diagonal of the largest layer, or of all that is merged. It sets the range of the sliders. */
  readonly size: number;
  /** Path data for each layer, or each shape of a centreline. */
  readonly paths: readonly string[];
  /** The bounds of each of `paths`. */
  readonly boxes: readonly Box[];
}

/** A layer as path data that can take its own stroke and fill. */
export interface Shape {
  /** The layer's, or one that stands for a layer that is yet to be made. */
  readonly id: string;
  readonly stroke: string;
  readonly fills: readonly { readonly d: string; readonly evenOdd: boolean }[];
}

export interface Anchors {
  readonly smooth: string;
  /** With ends and junctions. */
  readonly corners: string;
  readonly spacing: number;
}

/** A result as path data. A marker is a subpath of no length; an overlay not asked for is absent. */
export interface Picture {
  readonly grid: Grid;
  readonly curve: string;
  readonly shapes?: readonly Shape[];
  /** Mean distance between anchors in pixels, which tells how large their markers may be. */
  readonly spacing: number;
  /** Those that stand apart, then those that crowd, as in a stretch kept as drawn. Each group has its own spacing. */
  readonly anchors?: readonly Anchors[];
  readonly handles?: { readonly lines: string; readonly tips: string };
  readonly comb?: string;
  readonly polygon?: { readonly lines: string; readonly points: string };
  /** The curve sorted into equal bands of error, from none up to the tolerance. */
  readonly errorBands?: readonly string[];
  /** Where on the page the error is largest. */
  readonly worstPoint?: Point;
}

export interface LayerResult extends LayerRef {
  /** The result as JSON: parsing thousands of segments can wait until they are applied. */
  readonly networkJson: string;
  /** The ids of the layers that it shares a border with. */
  readonly neighbours: readonly string[];
  readonly choices?: Choices;
  /** In page distances. */
  readonly report: Report;
}

export interface LayerFailure {
  readonly id: string;
  readonly message: string;
}

export interface FitResult extends Figures {
  readonly layers: readonly LayerResult[];
  readonly failures: readonly LayerFailure[];
  readonly picture: Picture;
  readonly hasSplines: boolean;
  /** Every layer is as it was drawn. */
  readonly unchanged: boolean;
  /** No tolerance gets down to the point budget. */
  readonly overBudget: boolean;
}

/** What a job's picture is to show. */
export interface PictureRequest {
  readonly overlays: readonly Overlay[];
  /** The picture is to have `shapes`. */
  readonly withShapes?: boolean;
}

/** A point of the original: a share of one of the segments of a layer's network. */
export interface Place {
  readonly layerId: string;
  readonly segment: number;
  readonly share: number;
}

/** A pin, which has one place, or a stretch that is kept as drawn, which has the middle of each of its segments. */
export interface Mark {
  readonly kind: LayerMark['kind'];
  readonly places: readonly Place[];
}

/** By layer id. They take the place of those that the layers were sent with. */
export type ChoicesById = Readonly<Record<string, Choices | undefined>>;

export interface FitRequest {
  readonly options: Required<JobOptions>;
  readonly choices?: ChoicesById;
}

export interface FitJob extends FitRequest, PictureRequest {
  readonly kind: 'fit';
  /** These results are shown in place of new fits, which need not come out the same in another selection. */
  readonly applied?: readonly AppliedResult[];
  /** At most this many points in all, in place of the tolerance. */
  readonly pointBudget?: number;
  /** 'auto' means the bound that the default method reports. It is for a method with a stopping rule of its own. */
  readonly commonTolerance?: boolean;
}

export interface MergeJob extends PictureRequest {
  readonly kind: 'merge';
  readonly options: MergeOptions;
}

export interface MergePreview {
  /** A `MergedCurve`. */
  readonly mergedJson: string;
  /** A centreline's largest error is how far its stroke is from the shape. */
  readonly report: Report;
  /** A centreline's dots are not counted. */
  readonly curves: number;
  readonly centreline?: CentrelineDetails;
  readonly picture: Picture;
}

export interface SnapPreviewJob extends PictureRequest {
  readonly kind: 'snap';
  readonly options: SnapOptions;
  readonly choices?: ChoicesById;
  readonly applied?: FitJob['applied'];
}

export interface SnapPreview {
  readonly layers: readonly (Omit<SnappedLayer, 'network'> & { readonly networkJson: string })[];
  readonly failures: readonly LayerFailure[];
  readonly summary: string;
  readonly report: Report;
  readonly picture: Picture;
}

export type Job =
  | { readonly kind: 'outline' }
  /** The layers as drawn, on the outline's grid. */
  | { readonly kind: 'shapes' }
  | FitJob
  /** Only the number of points, or NaN if a layer fails. It gives way to other kinds, as does the next. */
  | ({ readonly kind: 'count' } & FitRequest)
  /** Whether the layers plainly suit that tool. */
  | { readonly kind: 'suits'; readonly tool: 'snap' | 'centreline' }
  | MergeJob
  | SnapPreviewJob
  /** The fit of a quick command, with no picture. */
  | { readonly kind: 'quick'; readonly command: QuickCommand; readonly settings: Settings };

interface Results {
  outline: Outline;
  shapes: readonly Shape[];
  fit: FitResult;
  count: number;
  suits: boolean;
  merge: MergePreview;
  snap: SnapPreview;
  /** A `QuickResult` as JSON. */
  quick: string;
}

export type ResultOf<J extends Job> = Results[J['kind']];

export type Request =
  /** A network is left out when the engine has it. */
  | { readonly type: 'load'; readonly subject: Subject<LayerUpdate> }
  | { readonly type: 'start'; readonly id: number; readonly job: Job }
  | { readonly type: 'cancel'; readonly id: number };

export type Reply =
  /** A worker's first words. */
  | { readonly type: 'ready' }
  | { readonly type: 'progress'; readonly id: number; readonly share: number }
  | { readonly type: 'done'; readonly id: number; readonly result: ResultOf<Job> }
  | { readonly type: 'failed'; readonly id: number; readonly message: string };
