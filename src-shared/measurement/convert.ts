import { InputError } from '../errors.ts';
import { ANALOGUE_UNITS, analogueConverter } from './analogue-output.ts';
import type { ChannelUnit, Channel } from './measurement.ts';
import { median } from '../numerics/statistics.ts';
import { ZERO_CELSIUS_K } from '../radiometry/blackbody.ts';
import { sensorTemperatureK } from '../radiometry/temperature.ts';
import { displayUnit } from '../series/units.ts';
import { formatSignificant } from '../uncertainty/rounding.ts';
import { SIGNAL_UNITS, type Quantity } from '../radiometry/quantities.ts';

const UNITS_BY_KIND: Record<(typeof SIGNAL_UNITS)[Quantity], ChannelUnit[]> = {
  uV: ['uV', 'mV', 'V'],
  K: ['K', 'degC', 'ohm', 'kohm'],
  'W/m2': ['W/m2'],
  flag: ['flag'],
  'uV/(W/m2)': ['uV/(W/m2)'],
};

export const FACTORS: Partial<Record<ChannelUnit, number>> = { mV: 1e3, V: 1e6, kohm: 1e3 };

/** From the Antarctic plateau to a heated blackbody. Outside it, a reading is a fault of the sensor or of the unit. */
const PLAUSIBLE_K = { min: 173.15, max: 393.15 };

/** The units that tell a column to be of this kind of quantity. */
export function ownUnitsOf(quantity: Quantity): ChannelUnit[] {
  return UNITS_BY_KIND[SIGNAL_UNITS[quantity]];
}

/** The units that a channel may have. */
export function unitsFor(quantity: Quantity): ChannelUnit[] {
  return [...ownUnitsOf(quantity), ...(quantity === 'irradiance' ? ANALOGUE_UNITS : [])];
}

export function isResistance(unit: ChannelUnit): boolean {
  return unit === 'ohm' || unit === 'kohm';
}

/** From one reading to the unit of the channel's quantity. */
export function channelConverter(channel: Channel): (reading: number) => number {
  const { unit, scale = 1, sensor = 'YSI44031', range } = channel;
  if (range) return analogueConverter(channel, range);
  const factor = scale * (FACTORS[unit] ?? 1);
  if (isResistance(unit)) return (reading) => sensorTemperatureK(factor * reading, sensor);
  // A logger's "true" is −1, and a mean of flags lies between.
  if (unit === 'flag')
    return (reading) => (Number.isNaN(reading) ? NaN : Number(Math.abs(factor * reading) >= 0.5));
  const offset = unit === 'degC' ? ZERO_CELSIUS_K : 0;
  return (reading) => factor * reading + offset;
}

function isPlausible(temperatureK: number): boolean {
  return temperatureK >= PLAUSIBLE_K.min && temperatureK <= PLAUSIBLE_K.max;
}

/** Refuses a temperature column that another unit or sensor would explain. What none explains is a dead channel. */
function refuseWrongUnit(readings: Float64Array, channel: Channel, place: string): void {
  const typical = median(readings);
  if (!typical || isPlausible(channelConverter(channel)(typical))) return;
  const others: Partial<Channel>[] = isResistance(channel.unit)
    ? [{ unit: 'ohm' }, { unit: 'kohm' }, { sensor: 'Pt100' }, { sensor: 'YSI44031' }]
    : [{ unit: 'degC' }, { unit: 'K' }, { unit: 'ohm' }];
  const likely = others.find((other) => isPlausible(channelConverter({ ...channel, ...other })(typical)));
  if (!likely) return;
  const advice = likely.unit
    ? `It is probably in ${displayUnit(likely.unit)}: change its unit${displayUnit(likely.unit) === likely.unit ? '' : ` ("${likely.unit}" in a job file)`}${likely.unit === 'ohm' && !channel.sensor ? ', and name its sensor' : ''}`
    : `Its sensor is probably a ${String(likely.sensor)}`;
  throw new InputError(
    `${place} is declared in ${displayUnit(channel.unit)} but reads about ${formatSignificant(typical, 5)}, which is not a plausible temperature. ${advice}.`,
  );
}

/** One column in the unit of its quantity. Impossible temperatures become missing. */
export function convertColumn(
  readings: Float64Array,
  channel: Channel,
  quantity: Quantity,
  place: string,
): Float64Array {
  const isTemperature = SIGNAL_UNITS[quantity] === 'K';
  const isAsWanted = channel.unit === SIGNAL_UNITS[quantity] && (channel.scale ?? 1) === 1;
  if (isAsWanted && !isTemperature && channel.unit !== 'flag') return readings.slice();
  const convert = channelConverter(channel);
  const { length } = readings;
  const values = new Float64Array(length);
  let impossible = 0;
  for (let row = 0; row < length; row++) {
    const value = convert(readings[row]);
    const isPossible = !isTemperature || isPlausible(value);
    values[row] = isPossible ? value : NaN;
    if (!isPossible) impossible++;
  }
  if (impossible) refuseWrongUnit(readings, channel, place);
  return values;
}
