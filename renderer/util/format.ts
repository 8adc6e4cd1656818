/** To a few significant digits, but never rounding the whole part; very small or large, as 1.2e-9. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e9) return value.toExponential(digits - 1).replace('e+', 'e');
  const maximumFractionDigits = Math.max(0, digits - 1 - Math.floor(Math.log10(size)));
  return value.toLocaleString('en-US', { maximumFractionDigits });
}

/** With as many digits as tell it from a neighbour `step` away. */
export function formatToStep(value: number, step: number): string {
  if (Math.abs(value) < step * 1e-6) return '0';
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step)) + 2;
  return formatNumber(value, Math.min(Math.max(digits, 2), 15));
}

/** Model time: seconds in a run that ends within two hours, and h:mm:ss in a longer one. */
export function formatClock(seconds: number, end: number): string {
  if (end < 7200) return `${formatNumber(seconds, 4)} s`;
  const whole = Math.round(seconds);
  const parts = [Math.floor(whole / 60) % 60, whole % 60].map((n) => String(n).padStart(2, '0'));
  return [Math.floor(whole / 3600), ...parts].join(':');
}

/** A span of real time, as one would say it. */
export function formatDuration(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  if (seconds < 90) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function fileName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

/** In the user's own zone and manner. */
export const formatDate = (iso: string) =>
  new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
