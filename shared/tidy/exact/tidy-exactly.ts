/** Tidies finished art without changing its look: hidden layers go, and shapes of one colour that meet become one. */
import { DisjointSets } from "../../numeric/disjoint-sets";
import type { SceneEdit } from "../../scene/edits";
import type { Steps } from "../../steps";
import type { FlatPicture } from "../pictures";
import { joinedLists } from "../lists";
import { networkOfRings, type CubicRing } from "../rings";
import { isCoveredBy, unionOfAreas } from "./booleans";
import { LayerOverlaps } from "./overlaps";
import { ringsOfArea } from "./own-curves";

export function* tidyExactly(picture: FlatPicture): Steps<SceneEdit[]> {
  const { layers } = picture;
  const overlaps = yield* LayerOverlaps.of(picture);
  const gone = new Set<number>();
  for (const layer of layers.keys()) {
    if (overlaps.isHidden(layer)) gone.add(layer);
    yield;
  }
  // Each colour was chosen by someone, so the last layer that has it stays, even out of sight.
  const colors = new Set(layers.filter((_, layer) => !gone.has(layer)).map(({ ink }) => ink.hex));
  for (const layer of Array.from(gone).reverse()) {
    if (!colors.has(layers[layer].ink.hex)) gone.delete(layer);
    colors.add(layers[layer].ink.hex);
  }
  const edits: SceneEdit[] = [];
  const groups = yield* groupsToUnite(overlaps, gone);
  for (const [lowest, ...others] of groups) {
    const own = [overlaps.areaOf(lowest)];
    if (!others.every((other) => isCoveredBy(overlaps.areaOf(other), own))) {
      const rings = yield* ringsOfGroup(overlaps, [lowest, ...others]);
      if (!rings) continue;
      edits.push({ kind: "reshape", layer: layers[lowest].index, network: networkOfRings(rings) });
    }
    for (const other of others) gone.add(other);
  }
  for (const layer of gone) edits.push({ kind: "remove", layer: layers[layer].index });
  return edits;
}

/** Each group sinks to its lowest layer, so nothing of another colour may lie between that and a member, under it. */
function* groupsToUnite(overlaps: LayerOverlaps, gone: ReadonlySet<number>): Steps<number[][]> {
  const { layers } = overlaps;
  const meetings: Meeting[] = [];
  for (const layer of layers.keys()) {
    const meeting = gone.has(layer) ? undefined : yield* meetingOf(overlaps, layer, gone);
    if (meeting) meetings.push(meeting);
    yield;
  }
  const sets = new DisjointSets(layers.length);
  // A group that sinks may clear the way for another.
  for (let hasUnited = true; hasUnited;) {
    hasUnited = false;
    /** For each group, the highest layer that it cannot sink past. */
    const floors = Array.from(layers.keys());
    for (const { layer } of meetings) floors[layer] = -1;
    for (const { layer, blockers } of meetings) {
      for (const other of blockers) floors[sets.find(layer)] = Math.max(floors[sets.find(layer)], sets.find(other));
    }
    for (const { layer, alike } of meetings) {
      for (const other of alike) {
        const [own, theirs] = [sets.find(layer), sets.find(other)];
        if (own === theirs || floors[Math.max(own, theirs)] >= Math.min(own, theirs)) continue;
        floors[sets.unite(own, theirs)] = Math.max(floors[own], floors[theirs]);
        hasUnited = true;
      }
      yield;
    }
  }
  const groups = layers.map(() => [] as number[]);
  for (const layer of layers.keys()) groups[sets.find(layer)].push(layer);
  return groups.filter(({ length }) => length > 1);
}

interface Meeting {
  readonly layer: number;
  /** The layers of its colour that it is seen to meet, and the others that it lies on. */
  readonly alike: readonly number[];
  readonly blockers: readonly number[];
}

/** Undefined for a layer that is united with no other. */
function* meetingOf(overlaps: LayerOverlaps, layer: number, gone: ReadonlySet<number>): Steps<Meeting | undefined> {
  const { layers } = overlaps;
  const isAlike = (other: number): boolean =>
    layers[other].ink.alpha === 1 && layers[other].strokeWidth === 0 && layers[other].ink.hex === layers[layer].ink.hex;
  const near = (isAlike(layer) && overlaps.near(layer)?.filter((other) => !gone.has(other))) || [];
  const unlike = near.filter((other) => !isAlike(other));
  const alike: number[] = [];
  for (const other of near.filter((other) => isAlike(other) && overlaps.near(other))) {
    // Shapes that meet only under cover, as those of a tidied trace do, are seen as two.
    const covers = unlike.filter((cover) => cover > Math.max(layer, other) && layers[cover].ink.alpha === 1);
    const contact = overlaps.contact(layer, other);
    if (
      contact.length > 0 &&
      !isCoveredBy(
        contact,
        covers.map((cover) => overlaps.areaOf(cover)),
      )
    )
      alike.push(other);
    yield;
  }
  if (alike.length === 0) return undefined;
  const isInTheWay = (other: number): boolean =>
    layers[other].strokeWidth > 0 || overlaps.contact(layer, other).length > 0;
  return { layer, alike, blockers: unlike.filter((other) => other < layer && isInTheWay(other)) };
}

/** Where the union has more segments than the shapes had, their outlines stay whole, together in one layer. */
function* ringsOfGroup(overlaps: LayerOverlaps, group: readonly number[]): Steps<CubicRing[] | undefined> {
  const { layers, frame } = overlaps;
  const sourcesOf = (layer: number): CubicRing[] => joinedLists(layers[layer].fills.map(({ rings }) => rings));
  const sources = joinedLists(group.map(sourcesOf));
  const united = yield* ringsOfArea(unionOfAreas(group.map((layer) => overlaps.areaOf(layer))), sources, frame);
  if (!united || joinedLists(united).length <= joinedLists(sources).length) return united;
  const wholes: CubicRing[][] = [];
  for (const layer of group) {
    // This turns all outlines the same way round, so that they add up.
    const rings = yield* ringsOfArea(overlaps.areaOf(layer), sourcesOf(layer), frame);
    if (!rings) return undefined;
    wholes.push(rings);
  }
  return joinedLists(wholes);
}
