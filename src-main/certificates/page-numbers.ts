/** Whether digits that were read from a page stand for a number. */

export const NUMBER = /^-?\d+(?:\.(\d+))?(?:e([-+]?\d+))?$/;

export const compact = (text: string): string =>
  text.normalize('NFC').replace(/[\s±]/g, '').replaceAll('−', '-');

/**
 * Whether `text` is `number` rounded, by any rule that keeps it within a tenth of `scale`. Releases may
 * round differently. U may have been rounded up, so as not to fall below the CMC.
 */
export function isRounded(text: string, number: number, scale: number, up = false): boolean {
  const [digits, decimals = '', exponent = 0] = NUMBER.exec(compact(text)) ?? [];
  if (!digits) return false;
  const zeros = decimals ? 0 : /0*$/.exec(digits)![0].length;
  const step = 10 ** (Number(exponent) - decimals.length + zeros);
  const error = Number(digits) - number;
  return Math.abs(error) <= Math.min(up && error > 0 ? step : step / 2, scale / 10) * (1 + 1e-6);
}

export const isUncertainty = (text: string, number: number, cmc?: number): boolean =>
  isRounded(text, number, number, Boolean(cmc));
