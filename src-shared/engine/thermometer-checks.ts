/** Checks of every thermometer that a result rests on, whatever the procedure. */
import { stretchesOfEqual, type Group } from '../numerics/groups.ts';
import { evenlySpread, extent, median, quantile } from '../numerics/statistics.ts';
import { QUANTITY_LABELS, SIGNAL_UNITS, type Quantity } from '../radiometry/quantities.ts';
import { formatDuration, formatUtc, listed, sentenceCase } from '../wording.ts';
import { passedCheck, warningCheck } from './check.ts';
import { REMEDIES } from './remedies.ts';
import type { Check } from './result.ts';
import type { Run, RunInstrument } from './run.ts';

/** One column of a temperature channel, in K. */
interface Thermometer {
  quantity: Quantity;
  column: string;
  valuesK: Float64Array;
}

/** Two thermistors that are each interchangeable to 0.1 K can differ by this much. */
const MOST_APART_K = 0.2;
/** A dome or concentrator that is heated or cooled is uneven, by up to this part of its difference from the case. */
const UNEVENNESS = 0.3;
/** A thermistor disagrees when it stands apart in more than this share of the samples. */
const MOST_SHARE_APART = 0.1;
const MOST_ROWS = 2000;

const LEAST_STUCK = { rows: 20, ms: 600_000 };
/** Even a coarse reading changes in this time. A weather station's may be in whole degrees. */
const LONGEST_STILL_MS = { instrument: 6 * 3_600_000, weather: 24 * 3_600_000 };
/** A thermometer cannot hold still while one beside it moves this far. */
const MOVED_K = 0.5;

function thermometersOf({ signals, averaged, channels }: RunInstrument): Thermometer[] {
  return (Object.keys(signals) as Quantity[])
    .filter((quantity) => SIGNAL_UNITS[quantity] === 'K')
    .flatMap((quantity) => {
      const columns = [channels[quantity]?.column ?? []].flat();
      const all = averaged?.[quantity] ?? [signals[quantity]!];
      return all.map((valuesK, i) => ({ quantity, column: columns[i], valuesK }));
    });
}

const nameOf = ({ serial }: RunInstrument, { quantity, column }: Thermometer): string =>
  `the ${QUANTITY_LABELS[quantity]} of ${serial} (column ${column})`;

/** Whether readings jitter about their trend by many digits. Coarse or interpolated ones do not. */
function isNoisy(valuesK: Float64Array): boolean {
  const changes = valuesK.subarray(1).map((value, i) => Math.round(1e7 * (value - valuesK[i])));
  const turns = changes.filter((change, i) => (change - changes[i - 1]) * (changes[i + 1] - change) < 0);
  return turns.length >= 0.35 * LEAST_STUCK.rows && new Set(changes).size >= 0.4 * LEAST_STUCK.rows;
}

/** A bath can hold a coarse reading still for an hour, so one value repeated is not enough by itself. */
function stuckStretches({ timeMs }: Run, instrument: RunInstrument, own: Thermometer): Group[] {
  const { valuesK } = own;
  const others = thermometersOf(instrument).filter((other) => other.valuesK !== valuesK);
  return stretchesOfEqual(valuesK, LEAST_STUCK.rows).filter(({ start, end }) => {
    const lastsMs = timeMs[end - 1] - timeMs[start];
    if (lastsMs < LEAST_STUCK.ms) return false;
    if (lastsMs >= LONGEST_STILL_MS[instrument.role === 'weather' ? 'weather' : 'instrument']) return true;
    const before = valuesK.subarray(Math.max(0, start - LEAST_STUCK.rows), start);
    if (isNoisy(before) || isNoisy(valuesK.subarray(end, end + LEAST_STUCK.rows))) return true;
    const throughout = end - start === valuesK.length;
    return others.some((other) => {
      if (!throughout && other.quantity !== own.quantity) return false;
      const { min, max } = extent(other.valuesK.subarray(start, end));
      return max - min > MOVED_K;
    });
  });
}

function stuckCheck(
  run: Run,
  instrument: RunInstrument,
  own: Thermometer,
  rows: Int32Array,
): Check | undefined {
  const stretches = run
    .oncePrepared(own.valuesK, 'stuck thermometer', () => stuckStretches(run, instrument, own))
    .filter(({ start, end }) => rows.some((row) => row >= start && row < end));
  if (!stretches.length) return undefined;
  const [fromMs, toMs] = [run.timeMs[stretches[0].start], run.timeMs[stretches[0].end - 1]];
  const again = stretches.length > 1 ? ', and again later' : '';
  const remedy = instrument.averaged?.[own.quantity]
    ? `Take column ${own.column} out of the channel, so that the others give the mean. Then check that sensor and its cable.`
    : `Exclude that period if enough is left. ${REMEDIES.stuckSensor}`;
  return warningCheck(
    'stuck-thermometer',
    `${sentenceCase(nameOf(instrument, own))} is stuck: it repeats one value for ${formatDuration(toMs - fromMs)} from ${formatUtc(fromMs)} UTC${again}. The sensor may be disconnected, or the logger may be holding its last reading.`,
    remedy,
  );
}

/** Compares each of the thermometers that one channel averages with the median of the rest. */
function agreementCheck(instrument: RunInstrument, group: Thermometer[], usedRows: Int32Array): Check {
  const [{ quantity }] = group;
  const rows = evenlySpread(usedRows, MOST_ROWS);
  const caseK = quantity === 'caseTemperature' ? undefined : instrument.signals.caseTemperature;
  const departures = group.map((own) => {
    const each = rows.map((row) => {
      const rest = group.filter((other) => other !== own).map(({ valuesK }) => valuesK[row]);
      const [centreK, { min, max }] = [median(rest), extent(rest)];
      const unevenK = UNEVENNESS * Math.abs((caseK?.[row] ?? NaN) - centreK) || 0;
      const apartK = own.valuesK[row] - centreK;
      return { row, apartK, isApart: Math.abs(apartK) > MOST_APART_K + unevenK + (max - min) / 2 };
    });
    const usualK = quantile(
      each.map(({ apartK }) => Math.abs(apartK)),
      1 - MOST_SHARE_APART,
    );
    return { own, usualK, apart: each.filter(({ isApart }) => isApart) };
  });
  const what = `the ${QUANTITY_LABELS[quantity]} of ${instrument.serial}`;
  const { own, usualK, apart } = departures.reduce((worst, each) =>
    (each.apart.length - worst.apart.length || each.usualK - worst.usualK) > 0 ? each : worst,
  );
  if (apart.length <= MOST_SHARE_APART * rows.length) {
    const found = `The ${group.length} sensors of ${what} agree, mostly within ${usualK.toFixed(2)} K.`;
    return passedCheck('thermometers-agree', found);
  }
  const apartK = median(apart.map((each) => each.apartK));
  const rest = listed(group.filter((other) => other !== own).map(({ column }) => column));
  const share = Math.round((100 * apart.length) / rows.length);
  return warningCheck(
    'thermometers-agree',
    `Of the sensors averaged for ${what}, column ${own.column} reads ${Math.abs(apartK).toFixed(2)} K ${apartK > 0 ? 'above' : 'below'} ${rest} in ${share} % of the samples. A sensor may be loose, have a poor contact, or need another curve.`,
    group.length > 2
      ? `Take column ${own.column} out of the channel, so that the others give the mean, or mend that sensor and measure again.`
      : 'With the instrument at rest indoors, see which of the two agrees with its other thermometers, and take the other out of the channel.',
  );
}

/** For one instrument or standard, over the rows in use. */
export function thermometerChecks(run: Run, instrument: RunInstrument, rows: Int32Array): Check[] {
  if (!rows.length) return [];
  const channels = Map.groupBy(thermometersOf(instrument), ({ quantity }) => quantity);
  return [...channels.values()].flatMap((group) => {
    const stuck = group.flatMap((own) => stuckCheck(run, instrument, own, rows) ?? []);
    return stuck.length || group.length < 2 ? stuck : [agreementCheck(instrument, group, rows)];
  });
}
