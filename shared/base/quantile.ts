/** The value that a `share` of the values lie below; 0 if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (values.length === 0) return 0;
  return Float64Array.from(values).sort()[Math.min(values.length - 1, Math.floor(share * values.length))];
}
