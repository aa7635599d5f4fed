import { groupsBySlot } from '../numerics/groups.ts';
import { rounded } from '../numerics/statistics.ts';
import { DAY_MS } from './clock.ts';
import { csvText, SIMULATED_MARK } from './csv.ts';
import { unfoldDelays } from './reading-times.ts';
import type { RawTable } from './table.ts';

/** The longest that a number, or a stamp, is written. */
const CELL_BYTES = 30;
/** Room is made for this many rows at a time. */
const ROWS_AT_ONCE = 500;
const [COMMA, MINUS, POINT, COLON, ZERO, LINE_FEED, LETTER_Z] = [...',-.:0\nZ'].map((c) => c.charCodeAt(0));

/** The four digits of each number below 10000, as one big-endian word. */
const QUADS = Uint32Array.from({ length: 1e4 }, (_, n) =>
  [1000, 100, 10, 1].reduce((word, place) => word * 256 + ZERO + (Math.floor(n / place) % 10), 0),
);

/** How many of those four are left without their trailing zeros. */
const KEPT_DIGITS = Uint8Array.from({ length: 1e4 }, (_, n) => (n % 10 ? 4 : n % 100 ? 3 : n % 1000 ? 2 : 1));

function putText(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) view.setUint8(at++, text.charCodeAt(index));
  return at;
}

/** A whole number below 10⁸. */
function putWhole(view: DataView, at: number, whole: number): number {
  const leading = whole < 1e4 ? whole : (whole / 1e4) | 0;
  const digits = leading < 10 ? 1 : leading < 100 ? 2 : leading < 1000 ? 3 : 4;
  view.setUint32(at, QUADS[leading] << (32 - 8 * digits));
  if (whole < 1e4) return at + digits;
  view.setUint32(at + digits, QUADS[whole - leading * 1e4]);
  return at + digits + 4;
}

/**
 * A logger's reading is a whole number of at most 15 digits over a power of ten, and then needs no search
 * for its shortest form. Any other number is left to the engine.
 */
function putNumber(view: DataView, at: number, value: number): number {
  const size = Math.abs(value);
  const scale = size < 1e3 ? 1e12 : 1e8;
  const scaled = Math.floor(size * scale + 0.5);
  if (!(size >= 1e-6 && size < 1e7 && scaled / scale === size))
    return Number.isNaN(value) ? at : putText(view, at, String(value));
  if (value < 0) view.setUint8(at++, MINUS);
  const whole = size | 0;
  at = putWhole(view, at, whole);
  // The twelve decimals that are still to be written, as a whole number.
  let rest = (scaled - whole * scale) * (size < 1e3 ? 1 : 1e4);
  if (rest === 0) return at;
  view.setUint8(at++, POINT);
  for (; ; at += 4) {
    const quad = (rest / 1e8) | 0;
    rest = (rest - quad * 1e8) * 1e4;
    view.setUint32(at, QUADS[quad]);
    if (rest === 0) return at + KEPT_DIGITS[quad];
  }
}

function putTimeOfDay(view: DataView, at: number, ms: number): number {
  const seconds = (ms / 1000) | 0;
  view.setUint16(at, QUADS[(seconds / 3600) | 0]);
  view.setUint8(at + 2, COLON);
  view.setUint16(at + 3, QUADS[((seconds / 60) | 0) % 60]);
  view.setUint8(at + 5, COLON);
  view.setUint16(at + 6, QUADS[seconds % 60]);
  if (ms === seconds * 1000) return at + 8;
  view.setUint32(at + 8, QUADS[ms % 1000]);
  view.setUint8(at + 8, POINT);
  return at + 12;
}

/** The rows from `start` up to `end`, which are all of the day that begins at `dayMs`. */
function putRows(
  view: DataView,
  at: number,
  { timesMs, readings, isUtc }: { timesMs: Float64Array; readings: Float64Array[]; isUtc: boolean },
  { start, end, dayMs }: { start: number; end: number; dayMs: number },
): number {
  // The date is spelled once, and then copied eight bytes at a time.
  const date = new Date(dayMs).toISOString().slice(0, -13);
  putText(view, at, date.padEnd(16));
  const first = view.getFloat64(at);
  const second = view.getFloat64(at + 8);
  for (let row = start; row < end; row++) {
    view.setFloat64(at, first);
    view.setFloat64(at + 8, second);
    at = putTimeOfDay(view, at + date.length, (timesMs[row] - dayMs) | 0);
    if (isUtc) view.setUint8(at++, LETTER_Z);
    for (let index = 0; index < readings.length; index++) {
      view.setUint8(at++, COMMA);
      at = putNumber(view, at, readings[index][row]);
    }
    view.setUint8(at++, LINE_FEED);
  }
  return at;
}

/** A table as CSV in UTF-8 that reads back bit for bit. Times are UTC with a Z when known, else the file's own clock. */
export function csvBytes(table: RawTable): Uint8Array {
  const { utcMs, clockMs, simulated } = table;
  const columns = unfoldDelays(table.columns);
  const headings = columns.map(({ name, unit }) => csvText(unit ? `${name} [${unit}]` : name));
  const head = new TextEncoder().encode(
    `${simulated ? `${SIMULATED_MARK}\n` : ''}${['time', ...headings].join(',')}\n`,
  );
  const timesMs = rounded(utcMs ?? clockMs);
  const rows = { timesMs, readings: columns.map(({ values }) => values), isUtc: !!utcMs };
  const roomBytes = CELL_BYTES * (columns.length + 1) * Math.min(ROWS_AT_ONCE, timesMs.length);
  let bytes = new Uint8Array(head.length + roomBytes + timesMs.length * (22 + 11 * columns.length));
  bytes.set(head);
  let at = head.length;
  for (const day of groupsBySlot(timesMs, DAY_MS)) {
    const dayMs = DAY_MS * Math.floor(timesMs[day.start] / DAY_MS);
    for (let start = day.start; start < day.end; start += ROWS_AT_ONCE) {
      if (at + roomBytes > bytes.length) {
        const written = bytes;
        bytes = new Uint8Array(Math.ceil(1.5 * written.length) + roomBytes);
        bytes.set(written);
      }
      at = putRows(new DataView(bytes.buffer), at, rows, {
        start,
        end: Math.min(day.end, start + ROWS_AT_ONCE),
        dayMs,
      });
    }
  }
  return bytes.subarray(0, at);
}
