/** Keeps every fill showing when networks are put together. Without regions, Figma fills whatever is enclosed. */
import { segmentOf } from "../../graph/graph";
import type { Steps } from "../../steps";
import type { Part } from "../parts";
import type { JobRegion } from "../protocol/types";

function impliedRegions({ chains, traits }: Part): JobRegion[] {
  const loops = chains.filter(({ closed }) => closed).map(({ entries }) => entries.map(segmentOf));
  return loops.length > 0 ? [{ windingRule: "NONZERO", loops, blank: !traits.filled }] : [];
}

/**
 * The regions of all parts, from back to front. `firstSegments` says where each part's segments start in the whole,
 * and `joined` holds the segments, in the whole, that have an end in a joint.
 */
export function* gatherRegions(
  parts: readonly Part[],
  firstSegments: ReadonlyMap<number, number>,
  joined: ReadonlySet<number>,
): Steps<JobRegion[]> {
  const hasFill = parts.some(({ traits }) => traits.filled);
  const regions: JobRegion[] = [];
  const idle = new Set<JobRegion>();
  for (const part of parts) {
    const first = firstSegments.get(part.index) ?? 0;
    const own = part.network.regions;
    const needsRegions = own.length === 0 && parts.length > 1 && hasFill;
    for (const [source, region] of (needsRegions ? impliedRegions(part) : own).entries()) {
      const loops = region.loops.map((loop) => loop.map((segment) => segment + first));
      const moved = { ...region, loops, layer: part.index, ...(needsRegions ? {} : { source }) };
      regions.push(moved);
      // Imported strokes often come as open loops that nothing fills. Their ends would be anchors for no reason.
      if (region.blank && loops.some((loop) => joined.has(loop[0]) || joined.has(loop[loop.length - 1])))
        idle.add(moved);
      yield;
    }
  }
  // With its last region gone, a layer that has a fill would be filled all over.
  return hasFill && idle.size === regions.length ? regions : regions.filter((region) => !idle.has(region));
}
