/**
 * Decides which parts become one layer, and which layer survives: connected components, cut by what must stay apart.
 */
import type { Bounds } from "../../geometry/cubic";
import { DisjointSets } from "../../numeric/disjoint-sets";
import { isTimeToYield, type Steps } from "../../steps";
import { EXPORT_ROUNDING } from "../../topology/rounding";
import { listed, quoteName } from "../notes/summary";
import type { OpenEnd, Part } from "../parts";
import { findJoints, type JoinRule, type JoinPoint, type Refusal } from "./joints";
import { findPassings, type Passing } from "./stacking";

export interface Group {
  readonly survivor: Part;
  /** From back to front, the survivor among them. */
  readonly parts: readonly Part[];
  readonly joints: readonly JoinPoint[];
}

interface Reason {
  /** Words that can follow the part's name. */
  readonly reason: string;
  /** The selected layer that the words name, if any. */
  readonly otherId?: string;
}

export interface Grouping {
  readonly groups: readonly Group[];
  /** The parts that would have become one with another, each with why not. */
  readonly apart: ReadonlyMap<Part, Reason>;
  /** The parts with an end that only its arrowhead keeps from being joined. */
  readonly arrowheads: readonly Part[];
  /** The parts that only their look keeps from being joined to another, from back to front. */
  readonly unlike: readonly Part[];
  /** Only Combine has any. */
  readonly passings: readonly Passing[];
}

/** A reason to stay apart, such as a mask or a clip. Parts become one only if they have the same walls. */
type Wall = Reason & { readonly id: string };

type GroupProposal = Pick<Group, "parts" | "joints">;

/** Art that was snapped to the edge of its frame may overshoot it by rounding. */
export function shows(clip: Bounds | null, { minX, minY, maxX, maxY }: Bounds): boolean {
  return !clip || Math.max(clip.minX - minX, clip.minY - minY, maxX - clip.maxX, maxY - clip.maxY) <= EXPORT_ROUNDING;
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

function* gather(
  parts: readonly Part[],
  joints: readonly JoinPoint[],
  combineBy?: readonly string[],
): Steps<GroupProposal[]> {
  const sets = new DisjointSets(parts.length);
  for (const [turn, { ends }] of joints.entries()) {
    for (const end of ends) sets.unite(ends[0].part, end.part);
    if (isTimeToYield(turn)) yield;
  }
  const candidates = new Map<number | string, { parts: Part[]; joints: JoinPoint[] }>();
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

/** Combine may lose what hangs on a layer, and says so. Joining alone never does. */
function wallsOf({ layer, traits: { enclosure, attachments } }: Part, combine: boolean): Wall[] {
  const walls = (combine ? [] : attachments).map(({ id, name, things }) => ({
    id: `on ${id}`,
    reason: `${id === layer.id ? "" : `is in ${quoteName(name)}, which `}has ${listed(things)}`,
  }));
  return enclosure ? [...walls, enclosure] : walls;
}

/**
 * Equal text means that each part would look the same in the style of the other. Constraints are no part of a look.
 */
function lookOf({ layer, traits }: Part): string {
  return JSON.stringify([{ ...traits.style, constraints: "" }, layer.look?.fill]);
}

function staysAlone({ layer, traits }: Part): boolean {
  return traits.enclosure?.id === layer.id;
}

function reasonFor(
  { end, other, cause }: Refusal,
  parts: readonly Part[],
  walls: readonly Wall[][],
): Reason | undefined {
  if (cause === "enclosure" && staysAlone(parts[other.part]) && !staysAlone(parts[end.part])) return undefined;
  if (cause === "copy") return end.part > other.part ? { reason: "lies on a copy of itself" } : undefined;
  const isShared = ({ id }: Wall): boolean => cause === "enclosure" && walls[other.part].some((wall) => wall.id === id);
  return cause === "arrowhead" || cause === "look"
    ? undefined
    : walls[end.part].filter((wall) => !isShared(wall)).pop();
}

export function* groupParts(parts: readonly Part[], rule: JoinRule, combine: boolean): Steps<Grouping> {
  const ends: OpenEnd[] = [];
  const walls: Wall[][] = [];
  const looks: string[] = [];
  for (const part of parts) {
    for (const end of part.ends) if (isTimeToYield(ends.push(end))) yield;
    walls.push(wallsOf(part, combine));
    looks.push(combine || rule.joinsUnlike || part.ends.length === 0 ? "" : lookOf(part));
    yield;
  }

  // Each round that fails adds a wall that splits each group at fault, so the rounds end.
  for (;;) {
    const enclosures = walls.map((around) => around.map(({ id }) => id).join());
    const { joints, refused } = yield* findJoints(ends, rule, enclosures, looks);
    const candidates = yield* gather(parts, joints, combine ? enclosures : undefined);
    const groups: Group[] = [];
    for (const candidate of candidates) {
      const survivors = yield* possibleSurvivors(candidate.parts);
      if (survivors.length > 0) groups.push({ ...candidate, survivor: chooseSurvivor(survivors) });
      else {
        for (const part of candidate.parts.filter(({ traits }) => traits.clip)) {
          walls[part.index].push({ id: clipKey(part), reason: "is in a frame that clips its content" });
        }
      }
    }
    if (groups.length < candidates.length) continue;

    const passings = yield* findPassings(groups);
    if (!combine && passings.length > 0) {
      for (const { part, other, goesBehind } of passings) {
        const reason = `would ${goesBehind ? "go behind" : "come in front of"} ${quoteName(other.name)}`;
        walls[part.index].push({ id: `past ${other.order}`, reason, otherId: other.id });
      }
      continue;
    }

    const apart = new Map<Part, Reason>();
    for (const part of combine && groups.length > 1 ? parts : []) {
      for (const wall of walls[part.index]) apart.set(part, wall);
    }
    for (const [turn, refusal] of combine && groups.length > 1 ? [] : refused.entries()) {
      const reason = combine && refusal.cause === "copy" ? undefined : reasonFor(refusal, parts, walls);
      if (reason) apart.set(parts[refusal.end.part], reason);
      if (isTimeToYield(turn)) yield;
    }
    const refusedFor = (wanted: Refusal["cause"]): Part[] => {
      const indices = new Set(refused.filter(({ cause }) => cause === wanted).map(({ end }) => end.part));
      return parts.filter(({ index }) => indices.has(index));
    };
    return { groups, apart, arrowheads: refusedFor("arrowhead"), unlike: refusedFor("look"), passings };
  }
}
