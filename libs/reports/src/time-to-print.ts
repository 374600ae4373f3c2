/** Times to print are kept as histograms, since those add up and percentiles do not. Pure. */

/** Milliseconds at which each bin after the first starts. Stored totals depend on them. */
export const TIME_BOUNDS = [
  100, 250, 500, 750, 1000, 1500, 2000, 3000, 4000, 6000, 10_000, 20_000, 60_000, 180_000, 600_000,
];

/** Takes the times in a bin to be evenly spread. The last bin has no end, and gives its start. */
export function percentileOf(histogram: number[], share: number): number {
  let rank = share * histogram.reduce((sum, count) => sum + count, 0);
  for (const [bin, count] of histogram.entries()) {
    const start = TIME_BOUNDS[bin - 1] ?? 0;
    if (count > 0 && rank <= count)
      return start + ((TIME_BOUNDS[bin] ?? start) - start) * (rank / count);
    rank -= count;
  }
  return 0;
}
