import { expect, test } from 'vitest';
import { translation } from '../../shared/geometry/transform.js';
import { networkFromChains } from '../../shared/network/convert.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { packNetwork } from '../../shared/protocol/packed-network.js';
import { Places } from '../../ui/marks/places.js';
import { curvePoints, polylineData } from '../support/shapes.js';

const placesOf = (...paths: string[]) =>
  new Places(
    paths.map((d, i) => ({
      id: String(i),
      network: packNetwork(networkFromChains(parsePathData(d))),
      transform: translation({ x: 0, y: 100 * i }),
    })),
  );

test('a click near the tip of a dense corner goes to the tip, and one on its side does not', () => {
  const places = placesOf(polylineData(curvePoints((t) => [100 * t, 100 * Math.abs(t - 0.5)], 101)));
  expect(places.pointAt(places.tipNear(places.nearest([53, 1], 16), 7))).toEqual([50, 0]);
  expect(places.tipNear(places.nearest([80, 28], 16), 7)).toBeUndefined();
  expect(places.nearest([50, 40], 16)).toBeUndefined();
});

test('a walk goes from layer to layer and round again, past empty layers, and ends on a dot', () => {
  const places = placesOf('M0 0H10H20', '', 'M0 0H10');
  const after = (distance: number) => places.pointAt(places.walk(places.start, distance).end);
  expect([15, 25, -2].map(after)).toEqual([
    [15, 0],
    [5, 200],
    [8, 200],
  ]);
  const dot = placesOf('M5 5L5 5');
  expect(dot.pointAt(dot.walk(dot.start, 8).end)).toEqual([5, 5]);
  expect(placesOf('').start).toBeUndefined();
});
