/** Smart radiometers and loggers round irradiance, a Kipp & Zonen sensor often to whole W/m². */

const STEPS = [10, 1, 0.5, 0.1, 0.01];
/** Fewer readings than this could all be round by chance. */
const LEAST_READINGS = 10;
const MOST_READINGS = 2000;
/** A sensor that changes its scale, or a logger's two-byte numbers, give finer readings at a low level. */
const ROUND_SHARE = 0.9;

/** The largest step of which nearly all of a column's readings are multiples; 0 when there is none. */
export function stepOf(readings: Float64Array): number {
  // Many loggers write a plain zero at night, whatever their step.
  const { length } = readings;
  let lit = 0;
  for (let row = 0; row < length; row++) if (Math.abs(readings[row]) > 0) lit++;
  const stride = Math.ceil(lit / MOST_READINGS);
  const some: number[] = [];
  for (let row = 0, skip = 0; row < length; row++) {
    if (!(Math.abs(readings[row]) > 0) || skip-- > 0) continue;
    some.push(readings[row]);
    skip = stride - 1;
  }
  if (some.length < LEAST_READINGS) return 0;
  const isStep = (step: number): boolean =>
    some.filter((value) => Math.abs(value / step - Math.round(value / step)) < 1e-3).length >=
    ROUND_SHARE * some.length;
  // A steady 500 W/m² is no sign of steps of ten.
  const varies = new Set(some).size >= LEAST_READINGS;
  return STEPS.find((step) => (varies || step <= 1) && isStep(step)) ?? 0;
}
