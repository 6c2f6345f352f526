/** The script of `inNewProcess`: runs the named task on the JSON that it is fed, and prints the outcome. */
import { readFileSync } from "node:fs";
import fitCurve from "fit-curve";
import { IDENTITY } from "../../playground/host/geometry";
import { mergeNetwork, type MergeNetworkOptions, type VectorNetwork } from "../../shared";
import { PLAIN_TRAITS } from "../../shared/job/parts";
import { packNetwork } from "../../shared/job/protocol/packed-network";
import type { Job, Settings } from "../../shared/job/protocol/types";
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

interface Picture {
  networks: VectorNetwork[];
  /** By network, as "#rrggbb". Without them, nothing is known of the paint. */
  fills?: string[];
  size: number;
  settings: Partial<Settings>;
}

/** The panel's job, with a layer for each network. It empties their list, so that the peak does not count them twice. */
function jobOf({ networks, fills, size, settings }: Picture): Job {
  const layers = networks.splice(0).map((network, i) => ({
    id: `${i}`,
    name: "",
    network: packNetwork(network),
    transform: IDENTITY,
    ...(fills && {
      traits: { ...PLAIN_TRAITS, filled: true },
      look: { fill: `${fills[i]}ff`, regionFills: {}, stroke: null, opacity: 1, isPlain: true },
    }),
  }));
  return {
    selection: { revision: 1, layers, skipped: [], size },
    settings: { ...DEFAULT_SETTINGS, ...settings },
    picks: { pinned: {}, only: null },
  };
}

const timedJobs = (jobs: readonly Job[]) =>
  timed(() => {
    const results = jobs.map((job) => runToEnd(runJob(job)));
    return {
      pointsBefore: sumOf(results, ({ pointsBefore }) => pointsBefore),
      pointsAfter: sumOf(results, ({ pointsAfter }) => pointsAfter),
    };
  });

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

  job: (picture: Picture) => timedJobs([jobOf(picture)]),

  /** A picture as one job, and as a job for each layer. Both are timed after a pass that has warmed the engine. */
  wholeAndApart(picture: Picture) {
    const whole = () => timedJobs([jobOf({ ...picture, networks: [...picture.networks] })]);
    whole();
    const layers = picture.networks.map((network, i) => ({
      networks: [network],
      fills: picture.fills?.slice(i, i + 1),
    }));
    return { apart: timedJobs(layers.map((layer) => jobOf({ ...picture, ...layer }))), whole: whole() };
  },

  /** SVGO with only the published plugin, from the text of a file to the text of the result. */
  async svgo({ url, text, options }: { url: string; text: string; options?: object }) {
    const [{ optimize }, { bezierMerge }] = [await import("svgo"), await import(url)];
    return timed(() => ({ bytes: optimize(text, { plugins: [bezierMerge(options)] }).data.length }));
  },
};

const outcome = await TASKS[process.argv[2]](JSON.parse(readFileSync(0, "utf8")));
console.log(JSON.stringify({ ...outcome, megabytes: process.resourceUsage().maxRSS / 1024 }));
