/**
 * Messages between the browser and its host: JSON, with what JSON cannot hold patched in afterwards.
 * A frame is [total length][JSON length][JSON][bytes of the typed arrays], lengths as 32-bit little-endian.
 */
import { InputError } from '../errors.ts';

const ARRAY_TYPES = { Uint8Array, Int32Array, Uint32Array, Float32Array, Float64Array };
const HEADER_BYTES = 8;

type Path = (string | number)[];
type Patch = { path: Path } & ({ number: string } | { array: keyof typeof ARRAY_TYPES; length: number });
type Special = number | ArrayBufferView;

const isJsonScalar = (value: unknown): boolean =>
  typeof value === 'number' ? Number.isFinite(value) : value === null || typeof value === 'string';

/** `path` leads to the value. It grows and shrinks as the copy goes, so whoever keeps it must copy it. */
function copy(value: unknown, path: Path, replace: (special: Special, path: Path) => unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : replace(value, path);
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) return replace(value, path);
  const copyAt = (item: unknown, key: string | number): unknown => {
    if (isJsonScalar(item)) return item;
    path.push(key);
    const copied = copy(item, path, replace);
    path.pop();
    return copied;
  };
  if (Array.isArray(value)) return [...value].map(copyAt);
  const kind = Object.prototype.toString.call(value);
  if (kind !== '[object Object]') throw new Error(`${path.join('.')} is ${kind}: send plain data.`);
  // A spread makes each key the copy's own, so that one named __proto__ stays a key.
  const copied: Record<string, unknown> = { ...value };
  for (const key of Object.keys(copied)) copied[key] = copyAt(copied[key], key);
  return copied;
}

/** A deep copy without proxies, which `structuredClone` refuses. Typed arrays are shared. */
export function toPlainData(value: unknown): unknown {
  return copy(value, [], (special) => special);
}

export function encodeFrame(value: unknown): Uint8Array<ArrayBuffer> {
  const patches: Patch[] = [];
  const blocks: Uint8Array[] = [];
  let blockBytes = 0;
  const body = copy({ value }, [], (special, [...path]) => {
    if (typeof special === 'number') patches.push({ path, number: String(special) });
    else {
      const array = Object.prototype.toString.call(special).slice(8, -1) as keyof typeof ARRAY_TYPES;
      if (!(array in ARRAY_TYPES)) throw new Error(`${path.join('.')} is a ${array}, which cannot be sent.`);
      patches.push({ path, array, length: special.byteLength });
      blocks.push(new Uint8Array(special.buffer, special.byteOffset, special.byteLength));
      blockBytes += special.byteLength;
    }
    return null;
  });
  const json = new TextEncoder().encode(JSON.stringify({ body, patches }));
  const frame = new Uint8Array(HEADER_BYTES + json.length + blockBytes);
  const header = new DataView(frame.buffer);
  header.setUint32(0, frame.length, true);
  header.setUint32(4, json.length, true);
  let offset = HEADER_BYTES;
  for (const block of [json, ...blocks]) {
    frame.set(block, offset);
    offset += block.length;
  }
  return frame;
}

/** The length of the frame that starts these bytes, or undefined until they hold all of it. */
export function wholeFrameLength(bytes: Uint8Array): number | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  return length <= bytes.length ? length : undefined;
}

type Branch = Record<string | number, unknown>;

function applyPatch(body: Branch, path: Path, value: unknown): void {
  let branch = body;
  for (const [depth, key] of path.entries()) {
    if (!Object.hasOwn(branch, key)) throw new Error('A patch has no place.');
    if (depth === path.length - 1) branch[key] = value;
    else branch = branch[key] as Branch;
  }
}

export function decodeFrame(frame: Uint8Array): unknown {
  try {
    if (wholeFrameLength(frame) !== frame.length) throw new Error('The length is wrong.');
    const jsonEnd = HEADER_BYTES + new DataView(frame.buffer, frame.byteOffset).getUint32(4, true);
    const json = new TextDecoder().decode(frame.subarray(HEADER_BYTES, jsonEnd));
    const { body, patches } = JSON.parse(json) as { body: Branch; patches: Patch[] };
    let next = jsonEnd;
    for (const patch of patches) {
      if ('number' in patch) applyPatch(body, patch.path, Number(patch.number));
      else {
        const start = next;
        next += patch.length;
        if (!(next >= start && next <= frame.length)) {
          throw new Error('An array lies outside the frame.');
        }
        const { buffer } = new Uint8Array(frame.subarray(start, next));
        applyPatch(body, patch.path, new ARRAY_TYPES[patch.array](buffer));
      }
    }
    return body.value;
  } catch {
    throw new InputError('The message is damaged.');
  }
}
