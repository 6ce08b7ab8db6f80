// The shape of Figma's VectorNetwork, restated because the engine may not depend on Figma's typings.

export interface Vector {
  readonly x: number;
  readonly y: number;
}

export interface Vertex extends Vector {
  readonly strokeCap?: string;
  readonly strokeJoin?: string;
  readonly cornerRadius?: number;
  readonly handleMirroring?: string;
}

/** Each tangent is an offset from its own vertex. A missing one is zero, and two zeros make a line. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly tangentStart?: Vector;
  readonly tangentEnd?: Vector;
}

export interface Region {
  readonly windingRule: 'NONZERO' | 'EVENODD';
  /** Segment indices in walking order. A segment may be walked backwards, and a loop may fail to close. */
  readonly loops: readonly (readonly number[])[];
  readonly fills?: readonly unknown[];
  readonly fillStyleId?: string;
}

export interface Network {
  readonly vertices: readonly Vertex[];
  readonly segments: readonly Segment[];
  readonly regions?: readonly Region[];
}
