/** Applies every thermal-offset model that a data set allows, and sets them side by side. */
import { InputError } from '../errors.ts';
import type { Site } from '../job/job.ts';
import { SingularFitError } from '../numerics/least-squares.ts';
import { column, extent, median } from '../numerics/statistics.ts';
import { netIrradiances } from '../radiometry/blackbody.ts';
import { sunTrack } from '../radiometry/sun.ts';
import { typicalIntervalMs } from '../series/clock.ts';
import { LEAST_SAMPLES } from '../procedures/toolkit/nights.ts';
import { counted } from '../wording.ts';
import { DAYLIGHT_WM2, lightAtNight } from '../procedures/toolkit/solar/sun-error.ts';
import {
  fitNights,
  LARGEST_OFFSET_WM2,
  monthlySlopes,
  NIGHT_ZENITH_DEG,
  nightlySlopes,
  type NightFit,
} from '../procedures/toolkit/thermal-offset/nights.ts';
import { slopeViews } from '../procedures/toolkit/thermal-offset/plots.ts';
import { SLOPE_AXES } from './night-slopes.ts';
import { blackAndWhiteViews, nightViews, type Views } from './offset-plots.ts';
import {
  OFFSET_MODELS,
  sensorWarming,
  type OffsetModel,
  type OffsetSample,
} from '../radiometry/thermal-offset.ts';
import { domeExchange } from '../radiometry/pyranometer.ts';

type Columns = Partial<Record<Exclude<keyof OffsetSample, 'R'>, Float64Array>>;

/** Columns on one rising timeline. NaN is missing. Irradiances are in W/m², and R in µV per W/m². */
interface OffsetData extends Columns {
  timeMs: Float64Array;
  site: Site;
  voltageUv: Float64Array;
  R: number;
  blackAndWhite?: Float64Array;
  /** By model, then by key. They take the place of published and fitted values. */
  coefficients?: Partial<Record<string, Record<string, number | undefined>>>;
}

const COLUMNS = [
  'voltageUv',
  'bodyK',
  'domeK',
  'pyrgeometerCaseK',
  'pyrgeometerDomeK',
  'longwave',
  'net',
] as const;

interface Correction {
  id: string;
  title: string;
  /** As they were used. */
  coefficients: Record<string, number>;
  corrected: Float64Array;
}

export interface OffsetComparison extends Required<Views> {
  models: Correction[];
  skipped: { id: string; title: string; because: string }[];
  /** A where there are thermistors, and else Rnet. */
  slopesOf: keyof typeof SLOPE_AXES;
  /** The middle of each night that has a slope. */
  nightsMs: number[];
  nightlySlopes: number[];
  monthlySlopes: number[];
}

interface Fits {
  thermistors?: NightFit;
  net?: NightFit;
}

function fitAll(given: OffsetData, output: Float64Array, dark: number[]): Fits {
  const { timeMs, site, voltageUv, R, bodyK, domeK, net } = given;
  const fit = (predictor: Float64Array, throughZero: boolean): NightFit | undefined => {
    const rows = dark.filter((row) => Number.isFinite(predictor[row]));
    const data = {
      timeMs,
      longitude: site.longitude,
      predictor,
      throughZero,
      response: throughZero ? voltageUv : output,
    };
    try {
      return rows.length < LEAST_SAMPLES ? undefined : fitNights(data, rows, throughZero ? R : 1);
    } catch (error) {
      if (error instanceof SingularFitError) return undefined;
      throw error;
    }
  };
  const exchange = bodyK && domeK && column(timeMs.length, (row) => domeExchange(domeK[row], bodyK[row]));
  return { thermistors: exchange && fit(exchange, false), net: net && fit(net, true) };
}

/** The coefficients to use, or why the model cannot be applied. */
function settle(model: OffsetModel, data: OffsetData, fits: Fits): Record<string, number> | string {
  const lacking = `It needs: ${model.needs.charAt(0).toLowerCase()}${model.needs.slice(1)}.`;
  if (model.signals.some((signal) => !data[signal])) return lacking;
  const typed = data.coefficients?.[model.id] ?? {};
  const [A, B] = fits.thermistors?.fit.values ?? [];
  // A fitted B belongs with its fitted A alone.
  if ((typed.A === undefined) !== (typed.B === undefined))
    return 'Give both A and B, or neither to have them fitted.';
  const fitted: Record<string, number | undefined> = { A, B, Rnet: fits.net?.fit.values[0] };
  const values = Object.fromEntries(
    model.coefficients.map((spec) => [spec.key, typed[spec.key] ?? spec.default ?? fitted[spec.key] ?? NaN]),
  );
  if (model.id === 'haeffelin-physical' && typed.c === undefined) {
    // The c with which the model has the responsivity R at the usual body temperature.
    values.c = 1 / (values.alphaS * values.tauD * (1 / data.R - sensorWarming(median(data.bodyK!), values)));
  }
  if (values.tau && !data.longwave) return lacking;
  const missing = model.coefficients.find(({ key }) => !Number.isFinite(values[key]));
  if (!missing) return values;
  return missing.required
    ? `Give ${missing.key}, from a capping calibration.`
    : `The data has too little darkness to fit ${missing.key}. Give its value.`;
}

function apply(model: OffsetModel, coefficients: Record<string, number>, data: OffsetData): Float64Array {
  const present = COLUMNS.flatMap((key) => (data[key] ? { key, values: data[key] } : []));
  const reading = { R: data.R, ...Object.fromEntries(COLUMNS.map((key) => [key, NaN])) } as OffsetSample;
  return column(data.voltageUv.length, (row) => {
    for (const { key, values } of present) reading[key] = values[row];
    return reading.voltageUv / data.R - model.offset(reading, coefficients);
  });
}

function warningsOf({ thermistors, net }: Fits, models: Correction[], output: Float64Array): string[] {
  const warnings: string[] = [];
  if (thermistors && thermistors.fit.values[0] < 0)
    warnings.push(
      "The night output rises as the dome gets colder. The dome and body thermistors are probably swapped, or the thermopile's polarity is reversed.",
    );
  if (net && median(net.predictor) > 5)
    warnings.push(
      "The pyrgeometer's net irradiance is positive at night. Its polarity is probably reversed, or the column holds the incoming irradiance.",
    );
  const nights = (thermistors ?? net)?.nights.length;
  if (nights && nights < 14)
    warnings.push(`The fitted coefficients rest on ${counted(nights, 'night')}; 14 are wanted.`);
  const cappedUpTo = models.find(({ id }) => id === 'haeffelin-day')?.coefficients.cappedUpTo ?? Infinity;
  const beyond = output.reduce((count, value) => count + Number(value > cappedUpTo), 0);
  if (beyond)
    warnings.push(
      `${beyond} samples are above the ${cappedUpTo} W/m² that was capped. The daytime term holds for a shaded instrument within that range, and is extrapolated there.`,
    );
  return warnings;
}

/** Says how much a model that holds at night alone has changed the daylight samples by. */
function daylightWarnings(models: Correction[], output: Float64Array): string[] {
  return models.flatMap(({ id, corrected }) => {
    const { byDay } = OFFSET_MODELS.find((model) => model.id === id)!;
    if (!byDay) return [];
    const { max } = extent(
      corrected.map((value, row) => (output[row] > DAYLIGHT_WM2 ? Math.abs(value - output[row]) : NaN)),
    );
    return max > 0
      ? `${byDay} Here it changes daylight samples by up to ${max.toFixed(0)} W/m²; do not rely on those.`
      : [];
  });
}

export function compareCorrections(given: OffsetData): OffsetComparison {
  const { longwave, pyrgeometerCaseK: caseK } = given;
  const data = { ...given, net: given.net ?? (longwave && caseK && netIrradiances(longwave, caseK)) };
  const { timeMs, site, R, blackAndWhite } = data;
  if (!(R > 0)) throw new InputError('The responsivity R must be a positive number, in µV per W/m².');
  const output = data.voltageUv.map((voltageUv) => voltageUv / R);
  const rows = Array.from(output.keys()).filter((row) => Number.isFinite(output[row]));
  if (!rows.length) throw new InputError("The pyranometer's column has no readings.");
  const sun = sunTrack(timeMs, site);
  const misplaced = lightAtNight({ site, sun, intervalS: typicalIntervalMs(timeMs) / 1000 }, output, rows);
  if (misplaced?.certain)
    throw new InputError(`Daylight would be taken for night. ${misplaced.message} ${misplaced.remedy}`);
  const dark = rows.filter(
    (row) =>
      sun.zenithDeg[row] > NIGHT_ZENITH_DEG &&
      output[row] <= DAYLIGHT_WM2 &&
      output[row] >= -LARGEST_OFFSET_WM2,
  );

  const fits = fitAll(data, output, dark);
  const [models, skipped]: [Correction[], OffsetComparison['skipped']] = [[], []];
  for (const model of OFFSET_MODELS) {
    const { id, title } = model;
    const coefficients = settle(model, data, fits);
    if (typeof coefficients === 'string') skipped.push({ id, title, because: coefficients });
    else models.push({ id, title, coefficients, corrected: apply(model, coefficients, data) });
  }

  const slopes = [
    fits.thermistors && slopeViews(fits.thermistors, SLOPE_AXES.A),
    fits.net && slopeViews(fits.net, SLOPE_AXES.Rnet, 'net-slopes'),
  ].filter((views) => views !== undefined);
  const views: Views[] = [
    ...(dark.length ? [nightViews(output, models, dark)] : []),
    ...slopes.map(({ plot, tables }) => ({ plots: [plot], tables })),
    ...(blackAndWhite
      ? [blackAndWhiteViews({ timeMs, zenithDeg: sun.zenithDeg, output, blackAndWhite }, models)]
      : []),
  ];
  const main = fits.thermistors ?? fits.net;
  const nightly = main ? nightlySlopes(main) : [];
  return {
    models,
    skipped,
    warnings: [
      ...(misplaced ? [misplaced.message] : []),
      ...(dark.length
        ? []
        : [
            'The data holds no usable night, so the corrections cannot be judged against darkness. Check the unit and R if it should.',
          ]),
      ...warningsOf(fits, models, output),
      ...daylightWarnings(models, output),
      ...views.flatMap((view) => view.warnings ?? []),
    ],
    tables: views.flatMap(({ tables }) => tables),
    plots: views.flatMap(({ plots }) => plots),
    slopesOf: fits.thermistors ? 'A' : 'Rnet',
    nightsMs: nightly.map(({ timeMs }) => timeMs),
    nightlySlopes: nightly.map(({ slope }) => slope),
    monthlySlopes: main ? monthlySlopes(main).map(({ slope }) => slope) : [],
  };
}
