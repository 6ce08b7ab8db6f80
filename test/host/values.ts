import * as v from 'valibot';
import type * as Figma from './figma.js';

export const MIXED: Figma.PluginAPI['mixed'] = Symbol('figma.mixed') as never;

/** A gap in the simulation, as opposed to a refusal by Figma. It fails a run even if the plugin catches it. */
export class NotSimulated extends Error {
  constructor(what: string) {
    super(`${what} is not simulated. Add it to test/host if Figma has it.`);
  }
}

const LIVE = Symbol('live');

/** Marks an object that the plugin holds by reference, like a node. All else is copied. */
export function live<T extends object>(label: string, object: T): T {
  return Object.defineProperty(object, LIVE, { value: label });
}

export function liveLabel(value: object): string | undefined {
  return (value as { [LIVE]?: string })[LIVE];
}

export function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  for (const child of Object.values(value)) deepFreeze(child);
  return Object.freeze(value);
}

export const finite = v.pipe(v.number(), v.finite());
export const atLeast = (least: number): v.GenericSchema<number> => v.pipe(finite, v.minValue(least));
export const fraction = v.pipe(atLeast(0), v.maxValue(1));

/** A copy of `value`, or Figma's kind of refusal. */
export function validate<T>(member: string, schema: v.GenericSchema<unknown, T>, value: unknown): T {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  throw new Error(`in ${member}: failed validation: ${issue.message}${path ? ` at ${path}` : ''}`);
}

/** Stands for a Map, typed array or the like that came out of the sandbox. */
export class Foreign {
  constructor(readonly kind: string) {}
}

/** Messages and storage carry plain objects, arrays, primitives and Uint8Array only. */
export function checkCloneable(member: string, value: unknown): void {
  const refuse = (kind: string): never => {
    throw new Error(`in ${member}: Cannot unwrap ${kind}`);
  };
  if (typeof value === 'symbol' || typeof value === 'function' || typeof value === 'bigint')
    refuse(typeof value);
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return;
  if (value instanceof Foreign) refuse(value.kind);
  const kind = liveLabel(value) ?? Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (kind !== 'Object' && kind !== 'Array') refuse(kind);
  for (const child of Object.values(value)) checkCloneable(member, child);
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}
