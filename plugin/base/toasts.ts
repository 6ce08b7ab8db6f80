// Every command and edit ends in one toast of whole sentences. What does not fit is behind its Details button.
import { formatCount } from '../../shared/base/limits.js';
import type { Details, Skipped } from '../../shared/protocol/messages.js';
import { groupSkipped } from '../../shared/protocol/skipped.js';
import { countOf } from '../../shared/simplify/comparison.js';
import type { Outcome } from './outcome.js';

/** Figma cuts a toast off here. */
const TOAST_LENGTH = 100;
/** A name cut shorter than this no longer tells layers apart. */
const SHORTEST_NAME = 12;
/** Long enough to read a full toast, and to reach its button. */
const READING_MS = 6000;
/** Toasts queue, so one may show late. After this long, nobody is waited for. */
const LONGEST_WAIT_MS = 30_000;

function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

const withStop = (text: string): string => (/[.?!]$/.test(text) ? text : `${text}.`);

/** A full stop inside quotation marks is part of a user's text, and ends no sentence. */
function sentencesOf(text: string): string[] {
  return (text.match(/(?:“[^”]*”|"[^"]*"|[^.]|\.(?! ))+\.?/g) ?? []).map((each) => withStop(each.trim()));
}

/** Names the first of several layers that were skipped for one reason, and then the remedy, in `room` if it can. */
function describeSkipped([{ name, reason, remedy }, ...others]: readonly Skipped[], room: number): string[] {
  const more = others.length > 0 ? ` (and ${formatCount(others.length)} more)` : '';
  const rest = `”${more} ${reason}.`;
  const shown = shorten(name, Math.max(SHORTEST_NAME, room - rest.length - remedy.length - 2));
  return [`“${shown}${rest}`, ...sentencesOf(remedy)];
}

/**
 * As many of the sentences as fit. The first of each topic goes before the second of any, and a sentence is never
 * shown without those before it in its topic.
 */
function fitSentences(topics: readonly (readonly string[])[]): string[][] {
  const shown = topics.map((): string[] => []);
  let room = TOAST_LENGTH + 1;
  for (let rank = 0; topics.some(({ length }) => length > rank); rank++) {
    topics.forEach((topic, t) => {
      if (shown[t].length !== rank || rank >= topic.length || topic[rank].length >= room) return;
      shown[t].push(topic[rank]);
      room -= topic[rank].length + 1;
    });
  }
  return shown;
}

const textOf = (topics: readonly (readonly string[])[]): string =>
  ([] as string[]).concat(...topics).join(' ');

/** The toast's text, and whether it leaves something out. */
function compose(outcome: Outcome): { text: string; hasMore: boolean } {
  const { message, notes = [], skipped, changed, isRefusal } = outcome;
  const groups = groupSkipped(skipped);
  const head = isRefusal && groups.length === 1 ? [] : sentencesOf(message);
  const rest = notes.map(sentencesOf);
  const room = TOAST_LENGTH - textOf([head, ...rest, ['']]).length;
  const reasons = groups.map((group) => describeSkipped(group, room));
  const whole = textOf([head, ...rest, ...reasons]);
  if (whole.length <= TOAST_LENGTH) return { text: whole, hasMore: false };
  const lead = head[0]?.length > TOAST_LENGTH ? [changed > 0 ? 'Done.' : 'Nothing was changed.'] : head;
  const namesOne = reasons.length === 1 && textOf([lead, [reasons[0][0]]]).length <= TOAST_LENGTH;
  const count = skipped.length > 0 ? [`Skipped ${countOf(skipped.length, 'layer')}.`] : [];
  return { text: textOf(fitSentences([lead, namesOne ? reasons[0] : count, ...rest])), hasMore: true };
}

/** For a message that has no details. */
export function toast(message: string, error = false): void {
  const text = textOf(fitSentences([sentencesOf(message)])) || shorten(message, TOAST_LENGTH);
  figma.notify(text, { error, timeout: READING_MS });
}

/** Gives the details if the user asks for them. A toast's button works only while the plugin runs, so wait for this. */
export function toastOutcome(outcome: Outcome): Promise<Details | undefined> {
  const { text, hasMore } = compose(outcome);
  const { message, notes = [], skipped } = outcome;
  return new Promise((resolve) => {
    if (!hasMore) {
      figma.notify(text, { timeout: READING_MS });
      return resolve(undefined);
    }
    const timer = setTimeout(() => resolve(undefined), LONGEST_WAIT_MS);
    const end = (isAsked: boolean): void => {
      clearTimeout(timer);
      resolve(isAsked ? { sentences: [message, ...notes].map(withStop), skipped } : undefined);
    };
    figma.notify(text, {
      timeout: READING_MS,
      button: { text: 'Details', action: () => end(true) },
      onDequeue: (reason) => end(reason === 'action_button_click'),
    });
  });
}
