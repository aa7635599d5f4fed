import { InputError } from '../errors.ts';
import {
  describeChannel,
  type Channel,
  type Measurement,
  type MeasuredInstrument,
  type AlignedSignals,
} from './measurement.ts';
import { meanColumn } from '../numerics/statistics.ts';
import { resample } from '../series/align.ts';
import { formatStamp } from '../series/clock.ts';
import { atStamps } from '../series/reading-times.ts';
import type { RawTable } from '../series/table.ts';
import { displayUnit } from '../series/units.ts';
import { levelConverter } from './analogue-output.ts';
import { convertColumn } from './convert.ts';
import { QUANTITY_LABELS, type Quantity } from '../radiometry/quantities.ts';
import { sentenceCase } from '../wording.ts';
import {
  columnOf,
  fileWarnings,
  joinColumn,
  joinTimelines,
  placeSources,
  sourcesWith,
  timeBaseOf,
  type Source,
  type Timeline,
} from './sources.ts';
import { inJobSpelling } from './spelling.ts';
import { stepOf } from './resolution.ts';
import { trackingOf } from './tracking.ts';

function describeSpan({ sources, timeMs }: Timeline): string {
  const names = [...new Set(sources.map(({ entry }) => entry.file))];
  const files = names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(' and ');
  return `${files} (${formatStamp(timeMs[0])} to ${formatStamp(timeMs.at(-1)!)} UTC)`;
}

/** Joins a measurement's files, converts each channel, and aligns them all to one timeline. */
export function prepareChannels<Instrument extends MeasuredInstrument>(
  measurement: Measurement<Instrument>,
  tables: RawTable[],
): AlignedSignals<Instrument> {
  if (!measurement.data.length) {
    return {
      timeMs: new Float64Array(),
      intervalS: 0,
      notes: [],
      instruments: measurement.instruments.map((each) => ({ ...each, signals: {} })),
    };
  }
  const sources = placeSources(measurement, inJobSpelling(measurement, tables));
  const notes = new Set(sources.flatMap(({ entry, table }) => fileWarnings(entry.file, table)));
  const timelines = new Map<string, Timeline>();
  const timelineOf = (files: Source[]): Timeline => {
    const key = files.map(({ index }) => index).join();
    if (timelines.has(key)) return timelines.get(key)!;
    const timeline = joinTimelines(files);
    if (!timeline.timeMs.length) throw new InputError(`${files[0].entry.file} has no rows of data.`);
    if (timeline.repeatedRows)
      notes.add(
        `${timeline.repeatedRows} rows of ${describeSpan(timeline)} repeat a time. Each time counts once; readings that disagree are left out.`,
      );
    timelines.set(key, timeline);
    return timeline;
  };

  const timeBase = timeBaseOf(measurement);
  const owner = measurement.instruments.find(({ channels }) =>
    Object.values(channels).some((channel) => [channel.column].flat().includes(timeBase.column)),
  );
  const base = timelineOf(
    sourcesWith(sources, timeBase.column, timeBase.file, owner ? `instrument ${owner.serial}` : 'timeBase'),
  );

  const stepsWm2 = new Map<MeasuredInstrument, number>();
  const readColumn = (
    instrument: MeasuredInstrument,
    quantity: Quantity,
    channel: Channel,
    name: string,
    convert = convertColumn,
  ): Float64Array => {
    const timeline = timelineOf(
      sourcesWith(sources, name, channel.file, `the ${QUANTITY_LABELS[quantity]} of ${instrument.serial}`),
    );
    if (timeline.timeMs[0] > base.timeMs.at(-1)! || timeline.timeMs.at(-1)! < base.timeMs[0]) {
      throw new InputError(
        `${sentenceCase(describeChannel(instrument, quantity))} does not overlap the test instruments in time: it is in ${describeSpan(timeline)}, and they are in ${describeSpan(base)}. Check that these are the right files, and their time zones.`,
      );
    }
    if (timeline.intervalMs > 1.5 * base.intervalMs) {
      notes.add(
        `Column "${name}" is sampled every ${timeline.intervalMs / 1000} s, and was interpolated to every ${base.intervalMs / 1000} s.`,
      );
    }
    const values = joinColumn(timeline, name, (source) => {
      const { unit: label, values: readings, delaysS } = columnOf(source, name)!;
      if (label && channel.unit !== 'flag' && (label !== channel.unit || (channel.scale ?? 1) !== 1)) {
        const scaled = channel.scale === undefined ? '' : `, after a factor of ${channel.scale}`;
        notes.add(
          `Column "${name}" is labelled ${displayUnit(label)} in its file, and was read as ${displayUnit(channel.unit)}${scaled}.`,
        );
      }
      const place = `${source.entry.file}: column "${name}", the ${QUANTITY_LABELS[quantity]} of ${instrument.serial},`;
      if (channel.unit === 'W/m2') {
        const stepWm2 = Number((stepOf(readings) * Math.abs(channel.scale ?? 1)).toPrecision(6));
        if (stepWm2 > (stepsWm2.get(instrument) ?? 0)) stepsWm2.set(instrument, stepWm2);
      }
      const converted = convert(readings, channel, quantity, place);
      return channel.unit === 'flag' ? converted : atStamps(source.timeMs, converted, delaysS);
    });
    const averaged = base.sources[0].entry.stamp !== 'instant';
    return resample({ ...base, averaged }, timeline, values, channel.unit === 'flag' ? 'nearest' : 'linear');
  };

  const instruments = measurement.instruments.map((instrument) => {
    const channels = Object.entries(instrument.channels) as [Quantity, Channel][];
    const read = channels.map(([quantity, channel]): [Quantity, Float64Array[]] => [
      quantity,
      [channel.column].flat().map((name) => readColumn(instrument, quantity, channel, name)),
    ]);
    const signals = Object.fromEntries(read.map(([quantity, columns]) => [quantity, meanColumn(columns)]));
    const averaged = read.filter(([, columns]) => columns.length > 1);
    return {
      ...instrument,
      signals,
      stepWm2: stepsWm2.get(instrument),
      ...(averaged.length && { averaged: Object.fromEntries(averaged) }),
    };
  });
  const outputLevels = new Map<string, Float64Array>();
  for (const instrument of measurement.instruments) {
    const channel = instrument.channels.irradiance;
    if (!channel?.range) continue;
    const toLevels = (readings: Float64Array): Float64Array => readings.map(levelConverter(channel));
    const levelsOf = (name: string): Float64Array =>
      readColumn(instrument, 'irradiance', channel, name, toLevels);
    outputLevels.set(instrument.serial, meanColumn([channel.column].flat().map(levelsOf)));
  }
  const tracking = trackingOf(sources);
  if (tracking?.unknownRows) {
    notes.add(`The tracker’s state is not known in ${tracking.unknownRows} of the rows, which were kept.`);
  }
  // A mean is spoiled by a loss in any part of its interval.
  const reachMs = base.sources[0].entry.stamp === 'instant' ? 0 : base.intervalMs / 2;
  return {
    timeMs: base.timeMs,
    intervalS: base.intervalMs / 1000,
    instruments,
    notes: [...notes],
    outputLevels,
    trackingLost: tracking?.lost.map(({ fromMs, toMs }) => ({
      fromMs: fromMs - reachMs,
      toMs: toMs + reachMs,
    })),
  };
}
