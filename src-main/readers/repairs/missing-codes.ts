import type { ReadOptions } from '../../../src-shared/series/read-options.ts';
import type { Column } from '../../../src-shared/series/table.ts';
import { placesOf, type DraftTable } from '../places.ts';
import { nameOption, quote } from '../reading.ts';

const MISSING_CODES = [-6999, -7999, -9999, -9999.9, -9999.99, -99999, -99999.9, -999999];
/** Campbell's two-byte formats saturate at these. Elsewhere they are ordinary readings. */
const CAMPBELL_CODES = [6999, 7999, 99999];
/** Some loggers mean "missing" by these, but each could also be a reading in µV or ohm. */
const DOUBTFUL_CODES = [-999, -999.9, -999.99, 9999, 9999.9, 99999, 999999];
/** Campbell's two-byte not-a-number and minus infinity, as a converter writes them that takes them for numbers. */
const TWO_BYTE_CODES = [-8190, -8191];
const TWO_BYTE_INFINITY = 8191;
const LARGEST_TWO_BYTE = 7999;
/** SCPI instruments give ±9.9E+37 for an overload. The margin allows for single precision. */
const OVERLOAD = 9.89e37;
const SMALLEST_NORMAL = 2.3e-308;
const LOW_BITS = 0xffff;

interface Codes {
  /** Missing wherever they stand. */
  certain: number[];
  /** Missing unless the column has readings like them. */
  twoByte: number[];
  isCampbell: boolean;
  /** 1 at the low bits of each code's whole part. One look there clears nearly every reading. */
  likeCode: Uint8Array;
}

function markColumn(table: DraftTable, { name, values }: Column, codes: Codes): string[] {
  const { certain, twoByte, likeCode } = codes;
  const { length } = values;
  const twoByteRows: number[] = [];
  let low = Infinity;
  let high = -Infinity;
  let doubtful: number | undefined;
  let subnormal = 0;
  for (let row = 0; row < length; row++) {
    const value = values[row];
    const size = Math.abs(value);
    if (size >= OVERLOAD || likeCode[value & LOW_BITS]) {
      if (size >= OVERLOAD || certain.includes(value)) {
        values[row] = NaN;
        continue;
      }
      if (DOUBTFUL_CODES.includes(value)) {
        doubtful = value;
        continue;
      }
      if (twoByte.includes(value)) {
        twoByteRows.push(row);
        continue;
      }
    }
    if (size < SMALLEST_NORMAL && size > 0) subnormal++;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const warnings: string[] = [];
  const margin = (high - low) / 4 + 1;
  const standsApart = (value: number): boolean => !(value > low - margin && value < high + margin);
  const fitsTwoBytes = codes.isCampbell && Math.max(-low, high) <= LARGEST_TWO_BYTE;
  const coded = twoByteRows.filter((row) => fitsTwoBytes || standsApart(values[row]));
  if (coded.length > 0) {
    warnings.push(
      `Column ${quote(name)} holds ${values[coded[0]]} on ${placesOf(table, coded).names}. That is a Campbell ` +
        "logger's code for a value that is not a number, and counts as missing.",
    );
    for (const row of coded) values[row] = NaN;
  }
  if (doubtful !== undefined && standsApart(doubtful)) {
    warnings.push(
      `Column ${quote(name)} holds ${doubtful}, far from its other values. It was kept as a reading. ` +
        `If it means "missing", give ${nameOption('missingValues', String(doubtful))}.`,
    );
  }
  if (subnormal > values.length / 2) {
    warnings.push(
      `Column ${quote(name)} holds numbers below 1e-307, as when a logger stores its bytes in the wrong order. ` +
        'Do not use it.',
    );
  }
  return warnings;
}

/** Turns missing-value codes into NaN, and returns the warnings. Without `repair`, only the certain codes. */
export function markMissing(
  table: DraftTable,
  { missingValues = [] }: ReadOptions,
  repair: boolean,
): string[] {
  const isCampbell = table.format.startsWith('campbell');
  const certain = [...MISSING_CODES, ...(isCampbell ? CAMPBELL_CODES : []), ...missingValues];
  const codes = {
    certain: [...new Set(certain.flatMap((code) => [code, Math.fround(code)]))],
    twoByte: repair ? [...TWO_BYTE_CODES, ...(isCampbell ? [TWO_BYTE_INFINITY] : [])] : [],
    isCampbell,
    likeCode: new Uint8Array(LOW_BITS + 1),
  };
  for (const code of [...codes.certain, ...DOUBTFUL_CODES, ...codes.twoByte])
    codes.likeCode[code & LOW_BITS] = 1;
  return table.columns
    .filter(({ name }) => !(isCampbell && name === 'RECORD'))
    .flatMap((column) => markColumn(table, column, codes));
}
