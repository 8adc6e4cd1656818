/** A number to this many significant digits. */
export function rounded(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}
