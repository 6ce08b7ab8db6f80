import * as v from 'valibot';
import { BattenError } from '../base/errors.js';

export const finiteNumber = v.pipe(v.number(), v.finite());
export const positiveNumber = v.pipe(finiteNumber, v.gtValue(0));
export const wholeNumber = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const matrixRow = v.tuple([finiteNumber, finiteNumber, finiteNumber]);
export const transformSchema = v.tuple([matrixRow, matrixRow]);

/** Gives `value` without the keys that the schema lacks, or refuses it, naming `subject` and the bad field. */
export function check<T>(schema: v.GenericSchema<unknown, T>, value: unknown, subject: string): T {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const field = v.getDotPath(result.issues[0]);
  throw new BattenError(`${subject} could not be read${field ? `: its "${field}" is not valid` : ''}.`);
}

/** Stored data that a later release wrote. Unlike damaged data, it is probably sound. */
export class NewerVersionError extends BattenError {}

/** Refuses stored data whose format version is past `latest`. */
export function refuseNewer(stored: unknown, latest: number, subject: string): void {
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(latest)) }), stored)) {
    throw new NewerVersionError(`${subject} came from a newer Batten.`);
  }
}
