/** With `--sample` the benchmark takes a tenth of its inputs, to see quickly that a part still runs. */
export const IS_SAMPLE = process.argv.includes("--sample");

export const sampled = (count: number) => (IS_SAMPLE ? Math.ceil(count / 10) : count);
