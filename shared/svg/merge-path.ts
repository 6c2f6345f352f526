/** Merges SVG path data: subpaths → network → merged network → rounded subpaths. */
import { MergeError } from "../errors";
import { IDENTITY } from "../geometry/transform";
import { mergeNetwork } from "../live-corners/merge-network";
import { mergeNetworkInSteps } from "../network/merge-network";
import type { MergeNetworkOptions } from "../network/options";
import type { MergeReport } from "../network/result";
import { runToEnd } from "../steps";
import { allBut, arcAllowance, networkOf, subpathsOf } from "./path/network";
import { readPathData } from "./path/read";
import { restore } from "./path/restore";
import { roundPaths } from "./path/round";
import { boundsOf, endsOnStart, hasLength, type Subpath } from "./path/subpath";
import { writePathData } from "./path/write";

export type MergePathOptions = Omit<MergeNetworkOptions, "pinned" | "only" | "liveCorners">;

export interface MergePathResult {
  readonly d: string;
  readonly report: MergeReport;
}

/** Throws for a bad option even where there is nothing to merge. Returns the report for no segments. */
export function checkPathOptions(options: MergePathOptions): MergeReport {
  const index = ["pinned", "only"].find((name) => (options as Record<string, unknown>)[name] !== undefined);
  if (index)
    throw new MergeError("invalid-option", `Path data has no indices for the option "${index}". Leave it out.`);
  const { tolerance } = options;
  const size = typeof tolerance === "number" && tolerance > 0 && tolerance < Infinity ? tolerance : 1;
  const line = { vertices: [0, size].map((x) => ({ x, y: 0 })), segments: [{ start: 0, end: 1 }] };
  return { ...mergeNetwork(line, options).report, segmentsBefore: 0, segmentsAfter: 0 };
}

/** A true arc is worth more than cubics with as many points, unless the options ask for something else than few points. */
export function tradesArcsForNothing(
  source: readonly Subpath[],
  merged: readonly Subpath[],
  options: MergePathOptions,
): boolean {
  if (options.mode === "one-curve" || options.joints === "G2" || options.keepExtremes) return false;
  const [before, after] = [source, merged].map((subpaths) => {
    const count = { arcs: 0, all: 0 };
    for (const subpath of subpaths) {
      count.arcs += subpath.commands.filter(({ letter }) => letter === "A").length;
      count.all += subpath.commands.length + Number(subpath.closed && !endsOnStart(subpath));
    }
    return count;
  });
  return after.arcs < before.arcs && after.all >= before.all;
}

/** Subpaths keep their order, direction and closing. Data that needs no change comes back as the same string. */
export function mergePath(d: string, options?: MergePathOptions): MergePathResult {
  if (typeof d !== "string")
    throw new MergeError("invalid-path", 'The path data is no text. Pass a string such as "M0 0L9 9".');
  // Path data cannot hold a corner radius.
  const given = { ...options, liveCorners: false };
  const empty = checkPathOptions(given);
  const source = readPathData(d);
  const drawn = source.filter(hasLength);
  if (drawn.length === 0) return { d, report: empty };

  const box = boundsOf(drawn);
  const origin = { x: box.minX, y: box.minY };
  // The paint is not known. Closed subpaths alone are most likely a filled shape.
  const fill = drawn.every((subpath) => subpath.closed || endsOnStart(subpath)) ? "NONZERO" : null;
  const network = networkOf(drawn, { fill, mayBeStroked: true }, origin);
  let merged = mergeNetwork(network, given);
  const { tolerance } = merged.report;
  const { error, frozen } = arcAllowance(source, tolerance);
  if (merged.network !== network && (frozen.size > 0 || (error > 0 && merged.report.deviation + error >= tolerance))) {
    const finer = {
      tolerance: tolerance - error,
      only: allBut(frozen, network),
      keepsWidths: given.tolerance === "auto",
    };
    merged = runToEnd(mergeNetworkInSteps(network, { ...given, ...finer }));
  }
  const report = { ...merged.report, tolerance };
  if (merged.network === network) return { d, report };

  const subpaths = restore(source, subpathsOf(merged.network, origin));
  if (tradesArcsForNothing(source, subpaths, given))
    return { d, report: { ...report, segmentsAfter: report.segmentsBefore, deviation: 0 } };
  const [rounded] = roundPaths([
    { source, subpaths, transform: IDENTITY, tolerance, deviation: report.deviation + error, keepsBox: false },
  ]);
  return {
    d: rounded.subpaths ? writePathData(rounded.subpaths) : d,
    report: { ...report, deviation: rounded.deviation },
  };
}
