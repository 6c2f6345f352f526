/** Absorbed art takes its survivor's place in the layer order. This finds where that would change what is in front. */
import { type Bounds, cubicBounds } from "../../geometry/cubic";
import { grown, NO_BOUNDS, overlap, unite } from "../../graph/bounds";
import { cubicFrom } from "../../graph/graph";
import { transformNetwork } from "../../graph/transform-network";
import { isTimeToYield, type Steps } from "../../steps";
import type { Part } from "../parts";
import type { LayerCover } from "../protocol/types";

/** The parts that become one layer. */
interface StackedGroup {
  readonly survivor: Part;
  readonly parts: readonly Part[];
}

/** A part that would pass a layer that it overlaps, in the stacking order. */
export interface Passing {
  readonly part: Part;
  readonly other: Pick<Stacked, "id" | "name" | "order">;
  readonly goesBehind: boolean;
}

interface Stacked extends LayerCover {
  /** Only a selected layer has one. */
  readonly id?: string;
  /** Its place from back to front, now and after the merge. Layers that are not selected lie between whole numbers. */
  readonly order: number;
  readonly newOrder: number;
}

/** Layers of one and the same colour look alike in either order. */
function canHide(a: LayerCover["ink"], b: LayerCover["ink"]): boolean {
  return a === null || a !== b;
}

function* paintsIn({ network, layer, traits, bounds }: Part, box: Bounds): Steps<boolean> {
  const near = grown(box, traits.reach);
  if (!overlap(bounds, near)) return false;
  if (traits.filled) return true;
  const onCanvas = yield* transformNetwork(network, layer.transform);
  for (let segment = 0; segment < network.segments.length; segment++) {
    if (overlap(cubicBounds(cubicFrom(onCanvas, 2 * segment)), near)) return true;
    if (isTimeToYield(segment)) yield;
  }
  return false;
}

function* stackOf(groups: readonly StackedGroup[]): Steps<Stacked[]> {
  const stack: Stacked[] = [];
  for (const { survivor, parts } of groups) {
    for (const { index, layer, traits, bounds } of parts) {
      for (const cover of traits.between) stack.push({ ...cover, order: index - 0.5, newOrder: index - 0.5 });
      const [{ id, name }, { ink, reach }] = [layer, traits];
      stack.push({ id, name, ink, bounds: grown(bounds, reach), order: index, newOrder: survivor.index });
      yield;
    }
  }
  return stack;
}

function hasFilledArea({ traits, network, chains }: Part): boolean {
  return traits.filled && (network.regions.some(({ blank }) => !blank) || chains.some(({ closed }) => closed));
}

function* firstPassing(part: Part, { survivor }: StackedGroup, near: readonly Stacked[]): Steps<Passing | null> {
  // Within one layer, all strokes are drawn over all fills.
  const goesUnderStrokes = Boolean(survivor.traits.style.stroke) && hasFilledArea(part);
  if (part === survivor && !goesUnderStrokes) return null;
  const reach = grown(part.bounds, part.traits.reach);
  for (let turn = 0; turn < near.length; turn++) {
    if (isTimeToYield(turn)) yield;
    const other = near[turn];
    const isInFront = part.index > other.order;
    const staysInFront =
      other.newOrder === survivor.index ? isInFront && !goesUnderStrokes : survivor.index > other.newOrder;
    if (isInFront === staysInFront || !canHide(part.traits.ink, other.ink) || !overlap(reach, other.bounds)) continue;
    if (yield* paintsIn(part, other.bounds)) return { part, other, goesBehind: isInFront };
  }
  return null;
}

/** At most one for each part. Overlap is judged by boxes, so it errs on the safe side. */
export function* findPassings(groups: readonly StackedGroup[]): Steps<Passing[]> {
  const joined = groups.filter(({ parts }) => parts.length > 1);
  const stack = joined.length > 0 ? yield* stackOf(groups) : [];
  const passings: Passing[] = [];
  for (const group of joined) {
    const reach = group.parts.reduce((all, { bounds, traits }) => unite(all, grown(bounds, traits.reach)), NO_BOUNDS);
    const sharedInk = group.parts.every(({ traits }) => traits.ink === group.survivor.traits.ink);
    const ink = sharedInk ? group.survivor.traits.ink : null;
    const near = stack.filter((other) => canHide(ink, other.ink) && overlap(reach, other.bounds));
    for (const part of group.parts) {
      const passing = yield* firstPassing(part, group, near);
      if (passing) passings.push(passing);
      yield;
    }
  }
  return passings;
}
