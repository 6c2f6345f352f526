/** The script of `inNewProcess`: runs the named task on the JSON that it is fed, and prints the outcome. */
import { readFileSync } from "node:fs";
import fitCurve from "fit-curve";
import { mergeNetwork, type MergeNetworkOptions, type VectorNetwork } from "../../shared";
import { packNetwork } from "../../shared/job/protocol/packed-network";
import type { Settings } from "../../shared/job/protocol/types";
import { runJob } from "../../shared/job/run-job";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { runToEnd } from "../../shared/steps";
import type { Place } from "../../support/measure";

/** Time on the clock, as a user waits. Processor time would add the compiler's threads. */
function timed<Outcome>(work: () => Outcome): Outcome & { ms: number } {
  const start = performance.now();
  return { ...work(), ms: performance.now() - start };
}

const sumOf = <Item>(items: readonly Item[], count: (item: Item) => number) =>
  items.reduce((sum, item) => sum + count(item), 0);

export const TASKS = {
  merge: ({ networks, options }: { networks: VectorNetwork[]; options: MergeNetworkOptions }) =>
    timed(() => ({ segments: sumOf(networks, (network) => mergeNetwork(network, options).report.segmentsAfter) })),

  /** The same with the published library, which has no pauses. */
  async library({ url, networks, options }: { url: string; networks: VectorNetwork[]; options: MergeNetworkOptions }) {
    const library = await import(url);
    return timed(() => ({
      segments: sumOf(networks, (network) => library.mergeNetwork(network, options).report.segmentsAfter),
    }));
  },

  fitCurve: (calls: { points: Place[]; error: number }[]) =>
    timed(() => ({ segments: sumOf(calls, ({ points, error }) => fitCurve(points, error).length) })),

  /** The panel's job, with a layer for each network. */
  job({ networks, size, settings }: { networks: VectorNetwork[]; size: number; settings: Partial<Settings> }) {
    const transform = [
      [1, 0, 0],
      [0, 1, 0],
    ] as const;
    // The list is emptied, so that the peak does not count the input twice.
    const layers = networks
      .splice(0)
      .map((network, i) => ({ id: `${i}`, name: "", network: packNetwork(network), transform }));
    const job = {
      selection: { revision: 1, layers, skipped: [], size },
      settings: { ...DEFAULT_SETTINGS, ...settings },
      picks: { pinned: {}, only: null },
    };
    return timed(() => {
      const { pointsBefore, pointsAfter } = runToEnd(runJob(job));
      return { pointsBefore, pointsAfter };
    });
  },
};

const outcome = await TASKS[process.argv[2]](JSON.parse(readFileSync(0, "utf8")));
console.log(JSON.stringify({ ...outcome, megabytes: process.resourceUsage().maxRSS / 1024 }));
