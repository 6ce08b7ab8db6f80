import type { Segment } from './network.js';

/** The vertices passed in walking a loop from `start`, both ends included; nothing where it breaks off. */
export function walkFrom(
  segments: readonly Segment[],
  loop: readonly number[],
  start: number,
): number[] | undefined {
  const passed = [start];
  let at = start;
  for (const index of loop) {
    const segment = segments[index];
    if (segment.start !== at && segment.end !== at) return undefined;
    at = segment.start === at ? segment.end : segment.start;
    passed.push(at);
  }
  return passed;
}

/** Walks a loop as Figma does: from its first segment's start if that works, else from its end. */
export function walkLoop(segments: readonly Segment[], loop: readonly number[]): number[] | undefined {
  const first = segments[loop[0]];
  return walkFrom(segments, loop, first.start) ?? walkFrom(segments, loop, first.end);
}
