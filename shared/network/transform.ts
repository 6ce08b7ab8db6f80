import { type Transform, transformPoint } from '../geometry/transform.js';
import type { Network, Vector } from './network.js';

export function transformNetwork(transform: Transform, network: Network): Network {
  const [[a, c], [b, d]] = transform;
  const turn = ({ x, y }: Vector = { x: 0, y: 0 }): Vector => ({ x: a * x + c * y, y: b * x + d * y });
  return {
    ...network,
    vertices: network.vertices.map((vertex) => {
      const [x, y] = transformPoint(transform, vertex.x, vertex.y);
      return { ...vertex, x, y };
    }),
    segments: network.segments.map(({ start, end, tangentStart, tangentEnd }) => ({
      start,
      end,
      tangentStart: turn(tangentStart),
      tangentEnd: turn(tangentEnd),
    })),
  };
}
