// A network as compact text, exact to float32. Region paints are left out: they stay with the layer.
import * as v from 'valibot';
import { BattenError } from '../../shared/base/errors.js';
import { MAX_POINTS_PER_LAYER } from '../../shared/base/limits.js';
import type { Network, Segment, Vertex } from '../../shared/network/network.js';
import { checkNetwork } from '../../shared/network/validate.js';
import { check, finiteNumber, wholeNumber } from '../../shared/protocol/schema.js';
import { packFloats, packIntegers, unpackFloats, unpackIntegers } from './integers.js';

/** A few characters can claim any count. A planar network has at most six loop entries a point. */
const MOST_ENTRIES = 6 * MAX_POINTS_PER_LAYER;

const count = v.pipe(wholeNumber, v.maxValue(MOST_ENTRIES));
const text = v.string();

const packedSchema = v.object({
  vertices: count,
  x: text,
  y: text,
  styles: v.array(
    v.object({
      strokeCap: v.optional(text),
      strokeJoin: v.optional(text),
      cornerRadius: v.optional(finiteNumber),
      handleMirroring: v.optional(text),
    }),
  ),
  style: text,
  segments: count,
  start: text,
  end: text,
  tangents: v.tuple([text, text, text, text]),
  regions: v.array(
    v.object({ windingRule: v.picklist(['NONZERO', 'EVENODD']), loops: v.array(v.tuple([count, text])) }),
  ),
});
type Packed = v.InferOutput<typeof packedSchema>;

function packStyles(vertices: readonly Vertex[]): Pick<Packed, 'styles' | 'style'> {
  const styles: Packed['styles'] = [];
  const indexOf = new Map<string, number>();
  const indices = vertices.map(({ strokeCap, strokeJoin, cornerRadius, handleMirroring }) => {
    const key = `${strokeCap} ${strokeJoin} ${cornerRadius} ${handleMirroring}`;
    if (!indexOf.has(key)) {
      indexOf.set(key, styles.push({ strokeCap, strokeJoin, cornerRadius, handleMirroring }) - 1);
    }
    return indexOf.get(key) ?? 0;
  });
  return { styles, style: packIntegers(indices) };
}

export function packNetwork({ vertices, segments, regions = [] }: Network): string {
  const packed: Packed = {
    vertices: vertices.length,
    x: packFloats(vertices.map(({ x }) => x)),
    y: packFloats(vertices.map(({ y }) => y)),
    ...packStyles(vertices),
    segments: segments.length,
    start: packIntegers(segments.map(({ start }) => start)),
    end: packIntegers(segments.map(({ end }) => end)),
    tangents: [
      packFloats(segments.map(({ tangentStart }) => tangentStart?.x ?? 0)),
      packFloats(segments.map(({ tangentStart }) => tangentStart?.y ?? 0)),
      packFloats(segments.map(({ tangentEnd }) => tangentEnd?.x ?? 0)),
      packFloats(segments.map(({ tangentEnd }) => tangentEnd?.y ?? 0)),
    ],
    regions: regions.map(({ windingRule, loops }) => ({
      windingRule,
      loops: loops.map((loop) => [loop.length, packIntegers(loop)]),
    })),
  };
  return JSON.stringify(packed);
}

function unpackVertices(packed: Packed): Vertex[] {
  const x = unpackFloats(packed.x, packed.vertices);
  const y = unpackFloats(packed.y, packed.vertices);
  return Array.from(unpackIntegers(packed.style, packed.vertices), (index, i) => {
    const style = packed.styles[index];
    if (!style) throw new BattenError(`The stored network has no vertex style ${index}.`);
    return { x: x[i], y: y[i], ...style };
  });
}

function unpackSegments(packed: Packed): Segment[] {
  const ends = unpackIntegers(packed.end, packed.segments);
  const [x1, y1, x2, y2] = packed.tangents.map((column) => unpackFloats(column, packed.segments));
  return Array.from(unpackIntegers(packed.start, packed.segments), (start, i) => ({
    start,
    end: ends[i],
    tangentStart: { x: x1[i], y: y1[i] },
    tangentEnd: { x: x2[i], y: y2[i] },
  }));
}

/** Gives a valid network or throws. */
export function unpackNetwork(source: string): Network {
  const packed = check(packedSchema, JSON.parse(source), 'The stored network');
  let entries = 0;
  const regions = packed.regions.map(({ windingRule, loops }) => ({
    windingRule,
    loops: loops.map(([length, loop]) => {
      entries += length;
      if (entries > MOST_ENTRIES) throw new BattenError('The stored network has too many loops.');
      return Array.from(unpackIntegers(loop, length));
    }),
  }));
  const network = { vertices: unpackVertices(packed), segments: unpackSegments(packed), regions };
  checkNetwork(network);
  return network;
}
