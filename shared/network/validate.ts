import { BattenError, quote } from '../base/errors.js';
import { checkPointCount, isCoordinate, MAX_COORDINATE } from '../base/limits.js';
import { walkLoop } from './loops.js';
import type { Network, Region, Segment, Vector } from './network.js';

function refuse(fault: string): never {
  throw new BattenError(`The network is invalid: ${fault}.`);
}

function checkList(list: unknown, name: string): void {
  if (!Array.isArray(list)) refuse(`${name} must be a list, but got ${quote(list)}`);
}

const isVector = (vector: Vector | undefined): boolean => isCoordinate(vector?.x) && isCoordinate(vector?.y);

function refuseVector(vector: Vector | undefined, name: string): never {
  refuse(
    `${name} is at (${quote(vector?.x)}, ${quote(vector?.y)}), and needs numbers within ±${MAX_COORDINATE}`,
  );
}

const isIndex = (index: unknown, count: number): boolean =>
  Number.isInteger(index) && (index as number) >= 0 && (index as number) < count;

function checkSegment(segment: Segment | undefined, index: number, vertices: number): void {
  if (!segment || !isIndex(segment.start, vertices) || !isIndex(segment.end, vertices)) {
    const ends = `${quote(segment?.start)} to ${quote(segment?.end)}`;
    refuse(`segment ${index} runs from vertex ${ends}, but there are ${vertices} vertices, counted from 0`);
  }
  const { tangentStart, tangentEnd } = segment;
  if (tangentStart !== undefined && !isVector(tangentStart))
    refuseVector(tangentStart, `tangentStart of segment ${index}`);
  if (tangentEnd !== undefined && !isVector(tangentEnd))
    refuseVector(tangentEnd, `tangentEnd of segment ${index}`);
}

function checkRegion(region: Region | undefined, index: number, segments: readonly Segment[]): void {
  if (region?.windingRule !== 'NONZERO' && region?.windingRule !== 'EVENODD') {
    refuse(`region ${index} has the winding rule ${quote(region?.windingRule)}, not NONZERO or EVENODD`);
  }
  checkList(region.loops, `the loops of region ${index}`);
  if (region.loops.length === 0) refuse(`region ${index} has no loops`);
  for (let l = 0; l < region.loops.length; l++) {
    const loop = region.loops[l];
    const name = `loop ${l} of region ${index}`;
    checkList(loop, name);
    if (loop.length === 0) refuse(`${name} is empty`);
    for (const segment of loop) {
      if (isIndex(segment, segments.length)) continue;
      refuse(
        `${name} lists segment ${quote(segment)}, but there are ${segments.length} segments, counted from 0`,
      );
    }
    if (!walkLoop(segments, loop)) refuse(`the segments of ${name} do not join up`);
  }
}

/** Refuses, by name, what is not a vector network. Loops that do not close are allowed: real files have them. */
export function checkNetwork(network: Network): void {
  if (typeof network !== 'object' || network === null)
    refuse(`it must be an object, but got ${quote(network)}`);
  const { vertices, segments, regions = [] } = network;
  checkList(vertices, 'vertices');
  checkList(segments, 'segments');
  checkList(regions, 'regions');
  checkPointCount(Math.max(vertices.length, segments.length));
  for (let i = 0; i < vertices.length; i++)
    if (!isVector(vertices[i])) refuseVector(vertices[i], `vertex ${i}`);
  for (let i = 0; i < segments.length; i++) checkSegment(segments[i], i, vertices.length);
  for (let i = 0; i < regions.length; i++) checkRegion(regions[i], i, segments);
}
