// Networks go from the sandbox, through the panel, to its engine as bytes: copying them as objects takes about as
// long as fitting them. The bytes are doubles, in the only typed array that Figma's messages carry.
import type { Network, Segment, Vector, Vertex } from '../network/network.js';

type VertexStyle = Omit<Vertex, 'x' | 'y'>;

export interface PackedNetwork {
  /** x, y and an index into `styles` for each vertex. */
  readonly vertices: Uint8Array;
  readonly styles: readonly VertexStyle[];
  /** Start, end and both tangents for each segment. */
  readonly segments: Uint8Array;
  readonly regions?: Network['regions'];
}

const VERTEX = 3;
const SEGMENT = 6;
const DOUBLE = Float64Array.BYTES_PER_ELEMENT;

export const VERTEX_BYTES = VERTEX * DOUBLE;
export const SEGMENT_BYTES = SEGMENT * DOUBLE;

export function pointsIn({ vertices }: PackedNetwork): number {
  return vertices.length / VERTEX_BYTES;
}

/** Bytes that came in a message need not start at a multiple of eight. */
function doublesOf(bytes: Uint8Array): Float64Array {
  const { buffer, byteOffset, length } = bytes.byteOffset % DOUBLE === 0 ? bytes : bytes.slice();
  return new Float64Array(buffer, byteOffset, length / DOUBLE);
}

function sameStyle(a: VertexStyle, b: VertexStyle): boolean {
  return (
    a.strokeCap === b.strokeCap &&
    a.strokeJoin === b.strokeJoin &&
    a.cornerRadius === b.cornerRadius &&
    a.handleMirroring === b.handleMirroring
  );
}

export function packNetwork(network: Network): PackedNetwork {
  const vertices = new Float64Array(VERTEX * network.vertices.length);
  const styles: VertexStyle[] = [];
  network.vertices.forEach((vertex, i) => {
    if (i === 0 || !sameStyle(vertex, styles[styles.length - 1])) styles.push(vertex);
    vertices[VERTEX * i] = vertex.x;
    vertices[VERTEX * i + 1] = vertex.y;
    vertices[VERTEX * i + 2] = styles.length - 1;
  });
  const segments = new Float64Array(SEGMENT * network.segments.length);
  network.segments.forEach(({ start, end, tangentStart, tangentEnd }, i) => {
    segments[SEGMENT * i] = start;
    segments[SEGMENT * i + 1] = end;
    segments[SEGMENT * i + 2] = tangentStart?.x ?? 0;
    segments[SEGMENT * i + 3] = tangentStart?.y ?? 0;
    segments[SEGMENT * i + 4] = tangentEnd?.x ?? 0;
    segments[SEGMENT * i + 5] = tangentEnd?.y ?? 0;
  });
  return {
    vertices: new Uint8Array(vertices.buffer),
    styles,
    segments: new Uint8Array(segments.buffer),
    regions: network.regions,
  };
}

/** The same network, but that a missing tangent comes back as zero. */
export function unpackNetwork(packed: PackedNetwork): Network {
  const { styles, regions } = packed;
  const [v, s] = [doublesOf(packed.vertices), doublesOf(packed.segments)];
  const vertices: Vertex[] = [];
  for (let i = 0; i < v.length; i += VERTEX) vertices.push({ ...styles[v[i + 2]], x: v[i], y: v[i + 1] });
  const zero = { x: 0, y: 0 };
  const tangentAt = (i: number): Vector => (s[i] === 0 && s[i + 1] === 0 ? zero : { x: s[i], y: s[i + 1] });
  const segments: Segment[] = [];
  for (let i = 0; i < s.length; i += SEGMENT) {
    segments.push({
      // Truncating makes these small integers again, which index faster than doubles.
      start: s[i] | 0,
      end: s[i + 1] | 0,
      tangentStart: tangentAt(i + 2),
      tangentEnd: tangentAt(i + 4),
    });
  }
  return { vertices, segments, regions };
}
