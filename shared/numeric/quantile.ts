export interface Weighted {
  readonly value: number;
  readonly weight: number;
}

/** The value that a share of the values does not exceed. 0 if there are none. */
export function plainQuantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.ceil(share * values.length) - 1] ?? 0;
}

/** The value that a share of the weight does not exceed. 0 if there are no values. */
export function quantile(values: readonly Weighted[], share: number): number {
  const sorted = values.slice().sort((a, b) => a.value - b.value);
  let left = share * sorted.reduce((sum, { weight }) => sum + weight, 0);
  return sorted.find(({ weight }) => (left -= weight) <= 0)?.value ?? 0;
}
