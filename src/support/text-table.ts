/** Rows as aligned columns of text; the first row is the header. */
export function textTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, k) => rows.reduce((width, row) => Math.max(width, row[k].length), 0));
  const line = (row: readonly string[]) => row.map((cell, k) => cell.padEnd(widths[k])).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}

export function formatNumber(value: number | null | undefined, digits = 4): string {
  return typeof value === 'number' && Number.isFinite(value)
    ? String(Number(value.toPrecision(digits)))
    : '-';
}

/** `mean ± error`, with two digits of the error and the mean rounded to match. */
export function formatEstimate(mean: number | null, error: number | null): string {
  if (mean === null || !error || !Number.isFinite(error)) return formatNumber(mean, 7);
  const decimals = Math.min(Math.max(1 - Math.floor(Math.log10(error)), 0), 20);
  return `${mean.toFixed(decimals)} ± ${error.toFixed(decimals)}`;
}
