import { InputError } from '../errors.ts';
import { CALIBRATED_ROLES, type DataSource, type Measurement, type TimeBase } from './measurement.ts';
import { column, extent, isRising } from '../numerics/statistics.ts';
import { firstRowFrom } from '../series/align.ts';
import { formatStamp, sampleTimesMs, typicalIntervalMs } from '../series/clock.ts';
import type { Column, RawTable } from '../series/table.ts';

/** A file of a job, with its rows placed in time. */
export interface Source {
  index: number;
  entry: DataSource;
  table: RawTable;
  timeMs: Float64Array;
}

/** The rows of some files as one rising timeline. */
export interface Timeline {
  sources: Source[];
  timeMs: Float64Array;
  intervalMs: number;
  /** For each file, the place of each of its rows in `timeMs`. Null when one file is already in order. */
  places: Int32Array[] | null;
  repeatedRows: number;
}

export function placeSources({ data }: Measurement, tables: RawTable[]): Source[] {
  return data.map((entry, index) => ({
    index,
    entry,
    table: tables[index],
    timeMs: sampleTimesMs(tables[index], entry),
  }));
}

export function columnOf({ table }: Source, name: string): Column | undefined {
  return table.columns.find((candidate) => candidate.name === name);
}

/** The files that hold a column. `wantedFor` completes the message when none does. */
export function sourcesWith(
  sources: Source[],
  name: string,
  file: string | undefined,
  wantedFor: string,
): Source[] {
  const searched = sources.filter(({ entry }) => file === undefined || entry.file === file);
  if (!searched.length)
    throw new InputError(`The job has no data file named ${file}, given for ${wantedFor}.`);
  const found = searched.filter((source) => columnOf(source, name));
  if (found.length) return found;
  const names = [...new Set(searched.flatMap(({ table }) => table.columns.map((each) => each.name)))];
  const files =
    searched.length > 3
      ? `any of the ${searched.length} files`
      : searched.map(({ entry }) => entry.file).join(' or ');
  const alike = names.find((each) => each.toLowerCase() === name.trim().toLowerCase());
  const hint = alike
    ? `Did you mean "${alike}"?`
    : `The columns are: ${names.slice(0, 40).join(', ')}${names.length > 40 ? ', …' : ''}.`;
  throw new InputError(`There is no column "${name}" in ${files}, for ${wantedFor}. ${hint}`);
}

/** The column whose stamps the others are aligned to. */
export function timeBaseOf({ instruments, timeBase }: Measurement): TimeBase {
  if (timeBase) return timeBase;
  const tested = instruments.filter(({ role }) => !role || CALIBRATED_ROLES.includes(role));
  const channel = [...tested, ...instruments].flatMap(({ channels }) =>
    channels.thermopile ? [channels.thermopile] : Object.values(channels),
  )[0];
  if (!channel) throw new InputError('No instrument has a channel. Map a column to each channel.');
  return {
    column: [channel.column].flat()[0],
    ...(channel.file === undefined ? {} : { file: channel.file }),
  };
}

export function joinTimelines(sources: Source[]): Timeline {
  const [{ timeMs: first }] = sources;
  if (sources.length === 1 && isRising(first)) {
    return { sources, timeMs: first, intervalMs: typicalIntervalMs(first), places: null, repeatedRows: 0 };
  }
  const all = new Float64Array(sources.reduce((rows, { timeMs }) => rows + timeMs.length, 0));
  let filled = 0;
  for (const source of sources) {
    all.set(source.timeMs, filled);
    filled += source.timeMs.length;
  }
  const timeMs = all.sort().filter((time, row) => !row || time !== all[row - 1]);
  const places = sources.map((source) =>
    Int32Array.from(source.timeMs, (time) => firstRowFrom(timeMs, time)),
  );
  return {
    sources,
    timeMs,
    intervalMs: typicalIntervalMs(timeMs),
    places,
    repeatedRows: all.length - timeMs.length,
  };
}

function disagree(a: number, b: number): boolean {
  return Math.abs(a - b) > 1e-6 * Math.max(Math.abs(a), Math.abs(b));
}

/** Files that overlap in time must hold the same readings there, or they are two loggers sharing a name. */
function refuseRivals({ sources }: Timeline, name: string): void {
  const spans = sources.map((source) => ({ source, ...extent(source.timeMs) })).sort((a, b) => a.min - b.min);
  for (let i = 1; i < spans.length; i++) {
    const [earlier, later] = [spans[i - 1].source, spans[i].source];
    if (spans[i].min > spans[i - 1].max) continue;
    const [a, b] = [earlier, later].map((source) => columnOf(source, name)!.values);
    const readingAt = new Map(Array.from(earlier.timeMs, (time, row) => [time, a[row]]));
    const rivals = later.timeMs.filter(
      (time, row) =>
        time <= spans[i - 1].max && (!readingAt.has(time) || disagree(readingAt.get(time)!, b[row])),
    );
    const fillsGap = rivals.every((time) => !readingAt.has(time)) && !interleaved(earlier.timeMs, rivals);
    if (rivals.length <= 2 || fillsGap) continue;
    throw new InputError(
      `${earlier.entry.file} and ${later.entry.file} both have a column "${name}" at ${formatStamp(rivals[0])} UTC, with different readings. If they come from different loggers, say which file the channel is in ("file" in a job); if from one, check their time zones.`,
    );
  }
}

/** Whether most of `times` fall between neighbouring rows of a file, and not into its gaps. */
function interleaved(fileMs: Float64Array, times: Float64Array): boolean {
  const sorted = fileMs.toSorted();
  const stepMs = typicalIntervalMs(sorted);
  const between = times.filter((time) => {
    const next = firstRowFrom(sorted, time);
    return sorted[next] - sorted[next - 1] < 1.5 * stepMs;
  });
  return between.length > times.length / 2;
}

/** One column of the timeline's files, end to end. Where repeated rows disagree, the reading is missing. */
export function joinColumn(
  timeline: Timeline,
  name: string,
  read: (source: Source) => Float64Array,
): Float64Array {
  const { sources, places, timeMs } = timeline;
  if (!places) return read(sources[0]);
  refuseRivals(timeline, name);
  const joined = new Float64Array(timeMs.length).fill(NaN);
  const disputed = new Uint8Array(timeMs.length);
  sources.forEach((source, file) => {
    read(source).forEach((value, row) => {
      const place = places[file][row];
      if (Number.isNaN(joined[place])) joined[place] = value;
      else if (disagree(joined[place], value)) disputed[place] = 1;
    });
  });
  return column(joined.length, (row) => (disputed[row] ? NaN : joined[row]));
}

/** What a file's reader warned of, each with the file's name. */
export function fileWarnings(file: string, { warnings }: { warnings: string[] }): string[] {
  return warnings.map((warning) => (warning.includes(file) ? warning : `${file}: ${warning}`));
}
