// Bytes to text, and edits of the text back into the same bytes.
import { BattenError, quote } from '../../shared/base/errors.js';
import { MAX_FILE_BYTES } from './limits.js';
import { errorAt } from './place.js';

export interface Source {
  readonly bytes: Uint8Array;
  /** Without the byte-order mark. */
  readonly text: string;
  /** As the Encoding Standard names it. */
  readonly encoding: string;
}

/** Replaces the text from `start` to `end` with ASCII. Both places must have a delimiter on one side. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

type Signature = readonly [start: readonly number[], meaning: string];

const UTF_32 = 'The file is in UTF-32, which browsers do not read. Save it as UTF-8.';

const UNREADABLE: readonly Signature[] = [
  [[0x1f, 0x8b], 'The file is compressed with gzip, as .svgz files are. Unpack it first.'],
  [[0xff, 0xfe, 0, 0], UTF_32],
  [[0, 0, 0xfe, 0xff], UTF_32],
  [[0x3c, 0, 0, 0], UTF_32],
  [[0, 0, 0, 0x3c], UTF_32],
  [[0x89, 0x50, 0x4e, 0x47], 'The file is a PNG image, not SVG.'],
  [[0xff, 0xd8, 0xff], 'The file is a JPEG image, not SVG.'],
  [[0x25, 0x50, 0x44, 0x46], 'The file is a PDF, not SVG.'],
];

const BYTE_ORDER_MARKS: readonly Signature[] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

/** Room for an XML declaration however it is spaced. */
const DECLARATION_BYTES = 1024;

function meaningOf(bytes: Uint8Array, signatures: readonly Signature[]): string | undefined {
  return signatures.find(([start]) => start.every((byte, i) => bytes[i] === byte))?.[1];
}

function knownEncoding(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function encodingOf(bytes: Uint8Array): string {
  const marked = meaningOf(bytes, BYTE_ORDER_MARKS);
  if (marked) return marked;
  // XML starts with an ASCII character, so a zero beside it gives UTF-16 away.
  if (bytes[0] === 0) return 'utf-16be';
  if (bytes[1] === 0) return 'utf-16le';
  const head = String.fromCharCode(...bytes.subarray(0, DECLARATION_BYTES));
  const label = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/.exec(head)?.[1] ?? 'utf-8';
  const encoding = knownEncoding(label);
  // ISO-2022-JP spells other characters with the bytes of delimiters.
  if (!encoding || encoding === 'iso-2022-jp') {
    throw new BattenError(`The encoding ${quote(label)} is not supported. Save the file as UTF-8.`);
  }
  // Some writers declare UTF-16 and save UTF-8; the declaration was just read a byte at a time.
  return encoding.startsWith('utf-16') ? 'utf-8' : encoding;
}

export function checkFileSize(byteCount: number): void {
  if (byteCount > MAX_FILE_BYTES) {
    throw new BattenError(`The file is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MiB.`);
  }
}

/** Decodes by the byte-order mark, else by the declared encoding, else as UTF-8. It never guesses a code page. */
export function decode(bytes: Uint8Array): Source {
  checkFileSize(bytes.length);
  if (bytes.length === 0) throw new BattenError('The file is empty.');
  const refusal = meaningOf(bytes, UNREADABLE);
  if (refusal) throw new BattenError(refusal);
  const encoding = encodingOf(bytes);
  try {
    return { bytes, encoding, text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const damaged = new TextDecoder(encoding).decode(bytes);
    throw errorAt(
      damaged,
      damaged.indexOf('\ufffd'),
      `The bytes here are not valid ${encoding.toUpperCase()}. Save the file as UTF-8, or name its real ` +
        'encoding in its first line, as in <?xml version="1.0" encoding="windows-1252"?>.',
    );
  }
}

/** Text that is already decoded, whatever encoding it declares. */
export function sourceOf(text: string): Source {
  const bytes = new TextEncoder().encode(text);
  checkFileSize(bytes.length);
  return { bytes, encoding: 'utf-8', text: new TextDecoder().decode(bytes) };
}

/** No supported encoding uses the codes of these inside another character. */
const DELIMITERS = ' \t\n\r"\'/:<=>';

/**
 * The source's bytes with the edits made, which are in order and apart. Nothing is encoded again: the nth
 * delimiter of the text is the nth of the bytes, and that places each edit in any encoding.
 */
export function applyEdits({ bytes, text, encoding }: Source, edits: readonly Edit[]): Uint8Array {
  const width = encoding.startsWith('utf-16') ? 2 : 1;
  const lowByte = encoding === 'utf-16be' ? 1 : 0;
  const unitAt = (at: number): number =>
    width === 1 ? bytes[at] : bytes[at + lowByte] | (bytes[at + 1 - lowByte] << 8);

  const delimiterCodes = new Set(Array.from(DELIMITERS, (delimiter) => delimiter.charCodeAt(0)));
  const isDelimiter = (code: number): boolean => delimiterCodes.has(code);

  let textAt = -1;
  let byteAt = -width;
  const findDelimiter = (offset: number): number => {
    while (textAt < offset) {
      if (!isDelimiter(text.charCodeAt(++textAt))) continue;
      do byteAt += width;
      while (byteAt < bytes.length && !isDelimiter(unitAt(byteAt)));
    }
    return byteAt;
  };

  const byteOf = (offset: number): number =>
    isDelimiter(text.charCodeAt(offset)) ? findDelimiter(offset) : findDelimiter(offset - 1) + width;

  const result = new Uint8Array(edits.reduce((size, edit) => size + edit.text.length * width, bytes.length));
  let read = 0;
  let written = 0;
  const copyUpTo = (end: number): void => {
    result.set(bytes.subarray(read, end), written);
    written += end - read;
  };
  for (const edit of edits) {
    copyUpTo(byteOf(edit.start));
    for (let i = 0; i < edit.text.length; i++, written += width) {
      result[written + lowByte] = edit.text.charCodeAt(i);
    }
    read = byteOf(edit.end);
  }
  copyUpTo(bytes.length);
  return result.slice(0, written);
}
