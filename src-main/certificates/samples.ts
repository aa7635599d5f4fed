import type { Channel, DataSource, Job } from '../../src-shared/job/job.ts';
import { reduceJob } from '../../src-shared/engine/reduce.ts';
import { TRACKING_COLUMN } from '../../src-shared/measurement/tracking.ts';
import { rounded } from '../../src-shared/numerics/statistics.ts';
import { findProcedure } from '../../src-shared/procedures/index.ts';
import { toUtcMs } from '../../src-shared/series/clock.ts';
import { csvBytes } from '../../src-shared/series/csv-bytes.ts';
import type { RawTable } from '../../src-shared/series/table.ts';
import { isUnitLabel } from '../../src-shared/series/unit-labels.ts';
import { finishTable } from '../readers/finish.ts';
import { readTable } from '../readers/index.ts';
import { isClockHeading } from '../readers/text/find-clock.ts';

/** One instrument's job and data, in a form that reads back the same on any computer and in any year. */
export interface PortableJob {
  job: Job;
  tables: RawTable[];
  /** The name of the file that each table came from, without its folder. */
  origins: string[];
}

const MAX_HEADING_LENGTH = 60;
/** More than the reader looks at to choose a format, a clock and units. */
const ROWS_READ_BACK = 500;

/** A heading of letters, digits and underscores cannot be taken for a unit, a stamp or a formula. */
function plainHeadings(tables: RawTable[]): Map<string, string> {
  // That heading has a meaning, which no other column may come by.
  const headings = new Map([[TRACKING_COLUMN, TRACKING_COLUMN]]);
  const taken = new Set([TRACKING_COLUMN]);
  for (const name of new Set(tables.flatMap(({ columns }) => columns.map((column) => column.name)))) {
    if (headings.has(name)) continue;
    const words = name.normalize('NFKC').match(/[\p{L}\d]+/gu) ?? [];
    const plain = [...words.join('_')].slice(0, MAX_HEADING_LENGTH).join('');
    const base = /^\p{L}/u.test(plain) && !isClockHeading(plain) ? plain : `column_${plain}`;
    let heading = base;
    for (let count = 2; taken.has(heading); count++) heading = `${base}_${count}`;
    taken.add(heading);
    headings.set(name, heading);
  }
  return headings;
}

/**
 * The least that gives this instrument's result again, whatever formats it was read from. Times become UTC,
 * so that no later change to a zone's rules can move them; readings stay as they were recorded.
 */
export function portableJob(
  wholeJob: Job,
  wholeTables: RawTable[],
  serial: string,
  prefix = '',
): PortableJob {
  const { job, tables } = reduceJob(findProcedure(wholeJob.method), wholeJob, wholeTables, serial);
  const headings = plainHeadings(tables);
  const fileName = (at: number): string => `${prefix}samples-${at + 1}.csv`;
  const renamed = <Place extends Pick<Channel, 'column' | 'file'>>(place: Place): Place => {
    const heading = (name: string): string => headings.get(name) ?? name;
    const column = Array.isArray(place.column) ? place.column.map(heading) : heading(place.column);
    const at = job.data.findIndex(({ file }) => file === place.file);
    return { ...place, column, ...(at < 0 ? {} : { file: fileName(at) }) };
  };
  const data = job.data.map(({ stamp, clockOffsetS, clockDrift }, at): DataSource => ({
    file: fileName(at),
    timeZone: 'UTC',
    stamp,
    clockOffsetS,
    ...(clockDrift && { clockDrift }),
    timeColumn: 'time',
    decimal: 'point',
  }));
  const instruments = job.instruments.map((instrument) => ({
    ...instrument,
    channels: Object.fromEntries(
      Object.entries(instrument.channels).map(([quantity, channel]) => [quantity, renamed(channel)]),
    ),
  }));
  return {
    job: { ...job, data, instruments, timeBase: job.timeBase && renamed(job.timeBase) },
    tables: tables.map((table, at) => ({
      ...table,
      utcMs: toUtcMs(table, { ...job.data[at], clockOffsetS: 0, clockDrift: undefined }),
      columns: table.columns.map(({ name, unit, ...readings }) => ({
        name: headings.get(name)!,
        unit: unit && isUnitLabel(unit) ? unit : null,
        ...readings,
      })),
    })),
    origins: job.data.map(({ file }) => file.replace(/^.*[/\\]/s, '')),
  };
}

/**
 * What the reader makes of a portable table's CSV. It reads the first rows, which settle the columns and
 * their units. The rest need no parsing, because `csvBytes` writes numbers that read back bit for bit.
 */
export async function readBack(table: RawTable, source: DataSource): Promise<RawTable> {
  const utcMs = rounded(table.utcMs!);
  const head = await readTable(
    csvBytes({ ...table, utcMs: utcMs.subarray(0, ROWS_READ_BACK) }),
    source.file,
    source,
  );
  const columns = head.columns.map((column, at) => {
    const { values, delaysS } = table.columns[at];
    return { ...column, values: values.slice(), ...(delaysS && { delaysS: delaysS.slice() }) };
  });
  return finishTable({ ...head, clockMs: utcMs, utcMs, columns, warnings: [] }, source);
}
