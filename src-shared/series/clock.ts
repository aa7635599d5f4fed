import { z } from 'zod';
import { InputError } from '../errors.ts';
import { column, median } from '../numerics/statistics.ts';
import type { RawTable } from './table.ts';

export const DAY_MS = 86_400_000;

/** How far behind a clock was found to be, and when. */
const clockNoteSchema = z.strictObject({
  at: z.iso.datetime({
    offset: true,
    error: 'needs an ISO 8601 time with its offset, such as 2025-06-08T21:00:00-07:00',
  }),
  offsetS: z.number(),
});

/** A quartz clock drifts by seconds in a day. This is a quarter of an hour in a day. */
const FASTEST_DRIFT = 0.01;

/** What a logger's stamps mean. */
export const clockSchema = z.strictObject({
  /** May be left out only when every stamp in the file carries its own offset. */
  timeZone: z.string().optional(),
  stamp: z.enum(['instant', 'start', 'end']),
  /** Added to every stamp, for a logger whose clock ran behind. */
  clockOffsetS: z.number().optional(),
  /** For a clock that drifted. A straight line through the two notes is added as well. */
  clockDrift: z.array(clockNoteSchema).length(2, 'needs two notes, each with "at" and "offsetS"').optional(),
  /** Which of the two hours a stamp means, where daylight saving repeats one. */
  repeatedHour: z.enum(['in-order', 'first', 'second']).optional(),
});

export type Clock = z.infer<typeof clockSchema>;

/** `file` names the place in a message. */
type ClockSource = Partial<Clock> & { file: string };

/** `2025-06-08 21:00:00`, for a time in ms on whichever clock. */
export function formatStamp(timeMs: number): string {
  return new Date(timeMs).toISOString().slice(0, 19).replace('T', ' ');
}

/** The UTC date of an instant, as `2025-06-08`. */
export function utcDate(ms: number): string {
  return new Date(ms).toISOString().slice(0, 10);
}

function fixedOffsetMs(zone: string): number | null {
  if (/^(UTC|GMT|Z)$/i.test(zone)) return 0;
  const match = /^(?:UTC|GMT)?([+\-−])(\d\d?)(?::?([0-5]\d)(?::(\d\d))?)?$/i.exec(zone);
  if (!match || Number(match[2]) > 15) return null;
  const [hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  return (match[1] === '+' ? 1000 : -1000) * (3600 * hours + 60 * minutes + seconds);
}

/** The offset of a named zone at a UTC time. Abbreviations are refused: "CST" means three zones. */
function namedZone({ file, timeZone = '' }: ClockSource): (utcMs: number) => number {
  let format: Intl.DateTimeFormat;
  try {
    if (!timeZone.includes('/')) throw new RangeError();
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new InputError(
      `${file}: the timeZone "${timeZone}" is not known. Give UTC, an offset such as -07:00, or a name such as America/Denver.`,
    );
  }
  return (utcMs) =>
    fixedOffsetMs(format.formatToParts(utcMs).find(({ type }) => type === 'timeZoneName')!.value)!;
}

function repeatedHourError(source: ClockSource, clockMs: number): InputError {
  return new InputError(
    `${source.file}: ${formatStamp(clockMs)} comes twice in ${source.timeZone}, as daylight saving ends. Set this file's repeatedHour to "in-order", "first" or "second"; or give a fixed offset if the logger keeps standard time.`,
    {
      option: 'repeatedHour',
      prompt: `${formatStamp(clockMs)} comes twice in ${source.timeZone}. Which is meant?`,
      choices: [
        { value: 'in-order', label: 'Both: the rows run through the hour twice' },
        { value: 'first', label: 'The first, in summer time' },
        { value: 'second', label: 'The second, in standard time' },
      ],
    },
  );
}

function fromNamedZone(clockMs: Float64Array, source: ClockSource): Float64Array {
  const offsetAt = namedZone(source);
  let day = NaN;
  let before = 0;
  let after = 0;
  let previousMs = -Infinity;
  const resolve = (stampMs: number): number => {
    if (Math.floor(stampMs / DAY_MS) !== day) {
      day = Math.floor(stampMs / DAY_MS);
      [before, after] = [offsetAt((day - 1) * DAY_MS), offsetAt((day + 2) * DAY_MS)];
    }
    if (before === after) return stampMs - before;
    const times = [before, after]
      .filter((offset) => offsetAt(stampMs - offset) === offset)
      .map((offset) => stampMs - offset);
    if (!times.length) {
      throw new InputError(
        `${source.file}: ${formatStamp(stampMs)} does not exist in ${source.timeZone}, as daylight saving skips it. The logger probably keeps standard time: give its timeZone as a fixed offset.`,
      );
    }
    if (times.length === 1 || source.repeatedHour === 'first') return times[0];
    if (!source.repeatedHour) throw repeatedHourError(source, stampMs);
    return source.repeatedHour === 'in-order' && times[0] > previousMs ? times[0] : times[1];
  };
  return column(clockMs.length, (row) => (previousMs = resolve(clockMs[row])));
}

/** What has been declared of a logger's clock, to compare it with another's or to copy it. */
export function clockOf({ timeZone, stamp, clockOffsetS, clockDrift }: Partial<Clock>): Partial<Clock> {
  return { timeZone, stamp, clockOffsetS, clockDrift: clockDrift?.map((note) => ({ ...note })) };
}

/** The clock read `offsetS` less than each note's true time. Stamps stay whole milliseconds. */
function withoutDrift(timeMs: Float64Array, { file, clockDrift }: ClockSource): Float64Array {
  if (!clockDrift) return timeMs;
  const [a, b] = clockDrift.map(({ at, offsetS }) => ({
    readMs: Date.parse(at) - 1000 * offsetS,
    offsetMs: 1000 * offsetS,
  }));
  const rate = (b.offsetMs - a.offsetMs) / (b.readMs - a.readMs);
  if (!(Math.abs(rate) <= FASTEST_DRIFT)) {
    throw new InputError(
      `${file}: no clock drifts from ${clockDrift[0].offsetS} s at ${clockDrift[0].at} to ${clockDrift[1].offsetS} s at ${clockDrift[1].at}. Give two checks at different times, best before and after the run. If the clock was reset between them, split the file there and correct each part.`,
    );
  }
  return timeMs.map((ms) => ms + Math.round(a.offsetMs + rate * (ms - a.readMs)));
}

/** A table's stamps in UTC, row for row. The computer's own zone plays no part. */
export function toUtcMs(table: RawTable, source: ClockSource): Float64Array {
  const shifted = (timeMs: Float64Array, byMs: number): Float64Array => {
    if (source.clockDrift && byMs)
      return shifted(
        timeMs.map((ms) => ms + byMs),
        0,
      );
    const totalMs = byMs + 1000 * (source.clockOffsetS ?? 0);
    const steadyMs = withoutDrift(timeMs, source);
    return totalMs ? column(timeMs.length, (row) => steadyMs[row] + totalMs) : steadyMs;
  };
  if (table.utcMs) return shifted(table.utcMs, 0);
  if (!source.timeZone) {
    throw new InputError(
      `${source.file}: its times carry no zone, and none is declared. Give the timeZone of the logger's clock: UTC, an offset such as -07:00, or a name such as America/Denver.`,
    );
  }
  const offsetMs = fixedOffsetMs(source.timeZone.trim());
  const { clockMs } = table;
  const namedMs = offsetMs === null ? fromNamedZone(clockMs, source) : undefined;
  // Stamps that are in UTC would be moved by hours if another zone were declared for them.
  if (table.hints?.timeZone === 'UTC' && (offsetMs || namedMs?.some((ms, row) => ms !== clockMs[row]))) {
    throw new InputError(
      `${source.file}: its stamps are in UTC, by its format or heading, but ${source.timeZone} is declared. Give UTC as its time zone (--time-zone, or "timeZone" in a job). If the logger kept local time, add a clock correction (--clock-offset, or "clockOffsetS").`,
    );
  }
  return namedMs ? shifted(namedMs, 0) : shifted(clockMs, -offsetMs!);
}

/** The usual step between samples; 0 when there is only one. */
export function typicalIntervalMs(timeMs: Float64Array): number {
  const count = Math.max(0, timeMs.length - 1);
  const stepAt = (row: number): number => Math.abs(timeMs[row + 1] - timeMs[row]) || NaN;
  // A step that most rows share is the median, and finding that out needs no sorting.
  const likely = stepAt(count >> 1);
  let alike = 0;
  for (let row = 0; row < count && alike <= count / 2; row++) if (stepAt(row) === likely) alike++;
  return alike > count / 2 && likely < Infinity ? likely : median(column(count, stepAt)) || 0;
}

/** The UTC time that each row stands for: the middle of its interval, when it is a mean. */
export function sampleTimesMs(table: RawTable, source: ClockSource & Clock): Float64Array {
  const utcMs = toUtcMs(table, source);
  if (source.stamp === 'instant') return utcMs;
  const shiftMs = typicalIntervalMs(utcMs) * (source.stamp === 'start' ? 0.5 : -0.5);
  return column(utcMs.length, (row) => utcMs[row] + shiftMs);
}
