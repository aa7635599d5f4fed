/** The Stefan-Boltzmann constant in W/(m² K⁴) (CODATA 2018). */
export const SIGMA = 5.670374419e-8;

export const ZERO_CELSIUS_K = 273.15;

/** W(T) = σT⁴, in W/m². */
export function exitance(temperatureK: number): number {
  const squared = temperatureK * temperatureK;
  return SIGMA * squared * squared;
}

export function exitances(temperaturesK: Float64Array): Float64Array {
  const { length } = temperaturesK;
  const values = new Float64Array(length);
  for (let row = 0; row < length; row++) values[row] = exitance(temperaturesK[row]);
  return values;
}

/** Each incoming irradiance less the exitance of a body, in W/m². */
export function netIrradiances(incoming: Float64Array, bodyK: Float64Array): Float64Array {
  const { length } = incoming;
  const values = new Float64Array(length);
  for (let row = 0; row < length; row++) values[row] = incoming[row] - exitance(bodyK[row]);
  return values;
}

export const celsiusOf = (valuesK: Float64Array): Float64Array =>
  valuesK.map((value) => value - ZERO_CELSIUS_K);
