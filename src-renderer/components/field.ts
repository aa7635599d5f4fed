/** What every field takes. */
export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only, as in a table's cell. */
  hideLabel?: boolean;
  help?: string;
  error?: string;
  required?: boolean;
  disabled?: boolean;
  /** Spans a whole row of a `.fields` grid. */
  whole?: boolean;
}

const IN_WORDS = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

/** Such as "3 June 2021". The browser shows that as 06/03/2021 or 03/06/2021, by a setting that nobody sees. */
export function dateInWords(isoDate = ''): string | undefined {
  const timeMs = Date.parse(isoDate);
  return Number.isNaN(timeMs) ? undefined : IN_WORDS.format(timeMs);
}

export interface Option<Value> {
  value: Value;
  label: string;
}
