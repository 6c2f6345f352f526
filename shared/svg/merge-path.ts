/** Merges SVG path data: subpaths → network → merged network → rounded subpaths. */
import { MergeError } from "../errors";
import { IDENTITY } from "../geometry/transform";
import { mergeAlone, mergeNetwork } from "../job/library";
import type { MergeNetworkOptions } from "../network/options";
import type { MergeReport } from "../network/result";
import { mergedPathOf, readPath } from "./job";
import { readPathData } from "./path/read";
import { roundPaths } from "./path/round";
import { endsOnStart, hasLength, type Subpath } from "./path/subpath";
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
  for (const name of ["tidyLayers", "liveStrokes"]) {
    const value = (options as Record<string, unknown>)[name] ?? false;
    if (typeof value !== "boolean")
      throw new MergeError("invalid-option", `The option "${name}" is ${String(value)}. Use true or false.`);
  }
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

  // The paint is not known. Closed subpaths alone are most likely a filled shape.
  const fill = drawn.every((subpath) => subpath.closed || endsOnStart(subpath)) ? ("NONZERO" as const) : null;
  const path = { subpaths: source, transform: IDENTITY, fill, mayBeStroked: true, keepsBox: false };
  const { network, approximation } = readPath({ ...path, frozen: new Set() });
  const edit = mergeAlone(network, given, approximation);
  const { report } = edit;
  const merged = mergedPathOf(path, edit);
  if (tradesArcsForNothing(source, merged.subpaths, given))
    return { d, report: { ...report, segmentsAfter: report.segmentsBefore, deviation: 0 } };
  const [rounded] = roundPaths([merged]);
  return {
    d: rounded.subpaths ? writePathData(rounded.subpaths) : d,
    report: { ...report, deviation: rounded.deviation },
  };
}
