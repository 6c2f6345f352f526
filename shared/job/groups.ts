/** Decides which parts become one layer, and which of their layers survives. */
import type { Bounds } from "../bezier/cubic";
import { isTimeToYield, type Steps } from "../steps";
import { DisjointSets } from "./disjoint-sets";
import { findJoints, type JoinRule, type Joint } from "./joints";
import type { OpenEnd, Part } from "./parts";

export interface Group {
  readonly survivor: Part;
  /** From back to front, the survivor among them. */
  readonly parts: readonly Part[];
  readonly joints: readonly Joint[];
}

export interface Grouping {
  readonly groups: readonly Group[];
  /** The parts that would have become one with another, each with words that say why not. */
  readonly apart: ReadonlyMap<Part, string>;
}

type Candidate = Pick<Group, "parts" | "joints">;

/** Art that was snapped to the edge of its frame overshoots it by rounding. */
const CLIP_SLACK = 0.01;

function shows(clip: Bounds | null, { minX, minY, maxX, maxY }: Bounds): boolean {
  return !clip || Math.max(clip.minX - minX, clip.minY - minY, maxX - clip.maxX, maxY - clip.maxY) <= CLIP_SLACK;
}

function clipKey({ traits: { clip } }: Part): string {
  return clip ? `${clip.minX} ${clip.minY} ${clip.maxX} ${clip.maxY}` : "";
}

/** The parts in whose frame all the others would show just as they do in their own. */
function* possibleSurvivors(parts: readonly Part[]): Steps<Part[]> {
  const keys = parts.map(clipKey);
  const holdsAll = new Map<string, boolean>();
  for (const [index, { traits }] of parts.entries()) {
    if (holdsAll.has(keys[index])) continue;
    const fits = (part: Part, at: number): boolean =>
      keys[at] === keys[index] || (shows(traits.clip, part.bounds) && shows(part.traits.clip, part.bounds));
    holdsAll.set(keys[index], parts.every(fits));
    yield;
  }
  return parts.filter((_, index) => holdsAll.get(keys[index]));
}

/**
 * Among fills, the most opaque, since a region can be made fainter than its layer but not stronger, and then the
 * frontmost, so that no fill goes behind another layer. Among strokes, the longest. A vector before a shape.
 */
function chooseSurvivor(parts: readonly Part[]): Part {
  const hasFill = parts.some(({ traits }) => traits.filled);
  const lead = (a: Part, b: Part): number =>
    (hasFill ? a.traits.opacity - b.traits.opacity : 0) ||
    Number(!a.traits.shape) - Number(!b.traits.shape) ||
    (hasFill ? a.index - b.index : a.length - b.length);
  return parts.reduce((best, part) => (lead(part, best) > 0 ? part : best));
}

function* gather(parts: readonly Part[], joints: readonly Joint[], combineBy?: readonly string[]): Steps<Candidate[]> {
  const sets = new DisjointSets(parts.length);
  for (const [turn, { ends }] of joints.entries()) {
    for (const end of ends) sets.unite(ends[0].part, end.part);
    if (isTimeToYield(turn)) yield;
  }
  const candidates = new Map<number | string, { parts: Part[]; joints: Joint[] }>();
  const keyOf = (part: number): number | string => combineBy?.[part] ?? sets.find(part);
  for (const part of parts) {
    if (!candidates.has(keyOf(part.index))) candidates.set(keyOf(part.index), { parts: [], joints: [] });
    candidates.get(keyOf(part.index))?.parts.push(part);
    if (isTimeToYield(part.index)) yield;
  }
  for (const [turn, joint] of joints.entries()) {
    candidates.get(keyOf(joint.ends[0].part))?.joints.push(joint);
    if (isTimeToYield(turn)) yield;
  }
  return [...candidates.values()];
}

export function* groupParts(parts: readonly Part[], rule: JoinRule, combine: boolean): Steps<Grouping> {
  const ends: OpenEnd[] = [];
  for (const part of parts) for (const end of part.ends) if (isTimeToYield(ends.push(end))) yield;
  const enclosures = parts.map(({ traits }) => traits.enclosure?.id ?? "");
  const reasons = parts.map(({ traits }) => traits.enclosure?.reason);

  // Each round that fails shuts at least one more part into its frame, for good.
  for (;;) {
    const { joints, refused } = yield* findJoints(ends, rule, enclosures);
    const candidates = yield* gather(parts, joints, combine ? enclosures : undefined);
    const groups: Group[] = [];
    for (const candidate of candidates) {
      const survivors = yield* possibleSurvivors(candidate.parts);
      if (survivors.length > 0) groups.push({ ...candidate, survivor: chooseSurvivor(survivors) });
      else {
        for (const part of candidate.parts.filter(({ traits }) => traits.clip)) {
          enclosures[part.index] += ` ${clipKey(part)}`;
          reasons[part.index] ??= "is in a frame that clips its content";
        }
      }
    }
    if (groups.length < candidates.length) continue;

    const apart = new Map<Part, string>();
    for (const indices of combine && groups.length > 1 ? [parts.keys()] : refused) {
      for (const index of indices) {
        const reason = reasons[index];
        if (reason) apart.set(parts[index], reason);
      }
    }
    return { groups, apart };
  }
}
