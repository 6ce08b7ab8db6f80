import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';
import { BattenError } from '../shared/base/errors.js';
import { checkFileSize } from './svg/encoding.js';
import { MAX_FILE_BYTES } from './svg/limits.js';

/** As a file name, standard input or output. */
export const STANDARD = '-';

export function inputName(path: string): string {
  return path === STANDARD ? '<stdin>' : path;
}

/** What stands at the path; nothing if that cannot be learned, which reading or writing will then explain. */
export function statOf(path: string): fs.Stats | undefined {
  try {
    return path === STANDARD ? undefined : fs.statSync(path);
  } catch {
    return undefined;
  }
}

export const isSvgName = (name: string): boolean => /\.svgz?$/i.test(name);

export function holdsSvgFiles(folder: string): boolean {
  try {
    return fs.readdirSync(folder).some(isSvgName);
  } catch {
    return false;
  }
}

/** A system error in plain words, after `failed`; any other error as it is. */
export function explained(error: unknown, failed: string): unknown {
  const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return cause ? new BattenError(`${failed}: ${cause}.`) : error;
}

export interface Input {
  readonly path: string;
  /** As they are stored. */
  readonly stored: Uint8Array;
  /** Unpacked, if they were compressed. */
  readonly bytes: Uint8Array;
}

/** Stops at the size limit, however far the data would expand. */
function unpacked(stored: Uint8Array): Uint8Array {
  if (stored[0] !== 0x1f || stored[1] !== 0x8b) return stored;
  try {
    return gunzipSync(stored, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') checkFileSize(Infinity);
    throw new BattenError(`The file is compressed with gzip, and is damaged: ${message}.`);
  }
}

/** The result as it is to be stored: like its input, unless the output's name turns .svg into .svgz or back. */
export function packed(input: Input, result: Uint8Array, output: string, onlySmaller = false): Uint8Array {
  const [from, to] = [input.path, output].map((path) => extname(path).toLowerCase());
  const wasPacked = input.stored !== input.bytes;
  const packs = to === '.svgz' || (to === '.svg' && from !== to ? false : wasPacked);
  if (!packs) return result;
  if (wasPacked && Buffer.compare(input.bytes, result) === 0) return input.stored;
  const compressed = gzipSync(result, { level: 9 });
  // Shorter text may compress worse.
  return onlySmaller && wasPacked && compressed.length >= input.stored.length ? input.stored : compressed;
}

/** Stops at the size limit, also on a pipe that never ends. */
export async function readInput(path: string): Promise<Input> {
  checkFileSize(statOf(path)?.size ?? 0);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === STANDARD ? process.stdin : fs.createReadStream(path)) {
      chunks.push(chunk);
      checkFileSize((size += chunk.length));
    }
  } catch (error) {
    throw explained(error, 'Could not read it');
  }
  const stored = Buffer.concat(chunks);
  return { path, stored, bytes: unpacked(stored) };
}

/** Writes beside the target and renames, so that the target is never seen half written. */
function replaceFile(path: string, content: Uint8Array | string): void {
  const existing = statOf(path);
  // A device or a named pipe must not be replaced by a file.
  if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
  const target = existing ? fs.realpathSync(path) : path;
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  else fs.mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.batten-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true });
    if (existing) fs.chmodSync(draft, existing.mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

export async function writeOutput(path: string, content: Uint8Array | string): Promise<void> {
  try {
    if (path !== STANDARD) return replaceFile(path, content);
    await new Promise<void>((resolve, reject) => {
      process.stdout.write(content, (error) => (error ? reject(error) : resolve()));
    });
  } catch (error) {
    throw explained(error, `Could not write ${path === STANDARD ? 'to standard output' : path}`);
  }
}
