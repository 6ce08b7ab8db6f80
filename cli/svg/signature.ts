// Tracers sign the files that they write, which is better evidence of a trace than its geometry.
import type { XmlTree } from './xml.js';

const TRACERS = /\b(?:potrace|vtracer|imagetracer|autotrace)\b/i;

/** An editor keeps a tracer's words when it saves, and by then a designer may have redrawn any part. */
const EDITORS = /\b(?:inkscape|sodipodi|illustrator|sketch|coreldraw|serif)\b/i;

/** Only what a program writes of itself counts: a layer or a file may have any name. */
export function isSignedByTracer({ elements, comments, prefixes }: XmlTree): boolean {
  const generator = /\b(?:created|generated|generator)\b/i;
  const remarks = [
    ...comments,
    elements[0].attributes.get('desc') ?? '',
    ...elements[0].children
      .filter(({ name }) => name === 'metadata' || name === 'desc')
      .map(({ text }) => text),
  ].filter((remark) => generator.test(remark));
  return (
    remarks.some((remark) => TRACERS.test(remark)) &&
    ![...remarks, ...prefixes].some((words) => EDITORS.test(words))
  );
}
