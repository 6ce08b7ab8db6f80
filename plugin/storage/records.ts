// A record in a layer's plugin data is one small header, and the networks that it refers to, split over entries
// named by their checksum. Networks go in first and the header last, so a record is never half written.
import * as v from 'valibot';
import { BattenError } from '../../shared/base/errors.js';
import type { Network } from '../../shared/network/network.js';
import { check, refuseNewer, wholeNumber } from '../../shared/protocol/schema.js';
import { packNetwork, unpackNetwork } from './packing.js';

export const RECORD_KEYS = ['original', 'merge', 'merged-into', 'speck'] as const;
export type RecordKey = (typeof RECORD_KEYS)[number];

/** Figma allows 100 kB an entry, its key and the plugin's id included. Packed text is ASCII. */
const PART_LENGTH = 95_000;

export const networkRefSchema = v.object({ checksum: v.string(), parts: wholeNumber });
export type NetworkRef = v.InferOutput<typeof networkRefSchema>;

/** 32-bit FNV-1a. */
function checksumOf(text: string): string {
  const { imul } = Math;
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16);
}

function partKey(key: RecordKey, checksum: string, part: number): string {
  return `${key}:${checksum}:${part}`;
}

export function putNetwork(node: SceneNode, key: RecordKey, network: Network): NetworkRef {
  const text = packNetwork(network);
  const ref = { checksum: checksumOf(text), parts: Math.ceil(text.length / PART_LENGTH) };
  for (let part = 0; part < ref.parts; part++) {
    node.setPluginData(partKey(key, ref.checksum, part), text.substr(part * PART_LENGTH, PART_LENGTH));
  }
  return ref;
}

export function getNetwork(node: SceneNode, key: RecordKey, { checksum, parts }: NetworkRef): Network {
  const pieces: string[] = [];
  while (pieces.length < parts) {
    const piece = node.getPluginData(partKey(key, checksum, pieces.length));
    if (piece === '') throw new BattenError('A part of the stored network is missing.');
    pieces.push(piece);
  }
  const text = pieces.join('');
  if (checksumOf(text) !== checksum) throw new BattenError('The stored network fails its checksum.');
  return unpackNetwork(text);
}

export function hasRecord(node: SceneNode, key: RecordKey): boolean {
  return node.getPluginData(key) !== '';
}

/** Gives nothing when the layer has no such record. Throws when it is damaged or newer than `latest`. */
export function getHeader<T>(
  node: SceneNode,
  key: RecordKey,
  latest: number,
  schema: v.GenericSchema<unknown, T>,
): T | undefined {
  const text = node.getPluginData(key);
  if (text === '') return undefined;
  const stored: unknown = JSON.parse(text);
  const subject = `The record "${key}"`;
  refuseNewer(stored, latest, subject);
  check(v.object({ version: v.pipe(wholeNumber, v.minValue(1)) }), stored, subject);
  return check(schema, stored, subject);
}

export function putHeader(node: SceneNode, key: RecordKey, version: number, header: object): void {
  const text = JSON.stringify({ version, ...header });
  // Writing what is there already might still count as a step to undo.
  if (node.getPluginData(key) !== text) node.setPluginData(key, text);
}

/** Deletes the record's networks, other than those in `keep`. */
export function sweep(node: SceneNode, key: RecordKey, keep: readonly NetworkRef[]): void {
  for (const entry of node.getPluginDataKeys()) {
    const [owner, checksum] = entry.split(':');
    const isPart = owner === key && checksum !== undefined;
    if (isPart && !keep.some((ref) => ref.checksum === checksum)) node.setPluginData(entry, '');
  }
}

export function deleteRecord(node: SceneNode, key: RecordKey): void {
  node.setPluginData(key, '');
  sweep(node, key, []);
}

/** Gives a function that takes the record back to how it is now, provided that nothing is swept meanwhile. */
export function checkpoint(node: SceneNode, key: RecordKey): () => void {
  const header = node.getPluginData(key);
  const entries = new Set(node.getPluginDataKeys());
  return () => {
    if (node.getPluginData(key) !== header) node.setPluginData(key, header);
    for (const entry of node.getPluginDataKeys()) if (!entries.has(entry)) node.setPluginData(entry, '');
  };
}
