import type { Steps } from '../../shared/base/steps.js';
import type { SnapOptions } from '../../shared/snap/snap.js';
import { readSvg, rewriteSvg, type SvgResult } from '../svg/index.js';
import { centrelineDocument, type CentrelineOptions } from './centreline.js';
import { mergeDocument, type MergeOptions } from './merge.js';
import { snapDocument } from './snap.js';

const COMMANDS = { merge: mergeDocument, centreline: centrelineDocument, snap: snapDocument };

export type RedrawCommand = keyof typeof COMMANDS;

/** The options of all these commands. Each takes its own. */
export type RedrawOptions = MergeOptions & SnapOptions & CentrelineOptions;

export const isRedrawCommand = (action: string): action is RedrawCommand => Object.hasOwn(COMMANDS, action);

export function* redrawSvgSteps(
  input: Uint8Array,
  command: RedrawCommand,
  options: RedrawOptions = {},
): Steps<SvgResult & { readonly headline: string }> {
  const { revision, method, headline, details } = yield* COMMANDS[command](readSvg(input), options);
  const bytes = rewriteSvg(revision.document, revision.replacements);
  return { bytes, headline, report: { method, joinable: 0, ...details, ...revision.report(bytes.length) } };
}
