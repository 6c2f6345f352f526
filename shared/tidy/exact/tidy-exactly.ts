/** Tidies finished art without changing its look: hidden layers go, and shapes of one colour that meet become one. */
import { DisjointSets } from "../../numeric/disjoint-sets";
import type { SceneEdit } from "../../scene/edits";
import type { Steps } from "../../steps";
import type { FlatLayer } from "../flat-layers";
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
  const sets = new DisjointSets(layers.length);
  /** For each group, the highest layer that it cannot sink past. */
  const floors = layers.map((_, layer) => layer - 1);
  const isSolid = ({ ink, strokeWidth }: FlatLayer): boolean => ink.alpha === 1 && strokeWidth === 0;
  for (const [layer, flat] of layers.entries()) {
    yield;
    const near = isSolid(flat) && !gone.has(layer) && overlaps.near(layer)?.filter((other) => !gone.has(other));
    if (!near) continue;
    const isAlike = (other: number): boolean => isSolid(layers[other]) && layers[other].ink.hex === flat.ink.hex;
    const [alike, unlike] = [true, false].map((wanted) => near.filter((other) => isAlike(other) === wanted));
    const lower = alike.filter((other) => other < layer);
    if (lower.length === 0) continue;
    const isInTheWay = (other: number): boolean =>
      layers[other].strokeWidth > 0 || overlaps.contact(layer, other).length > 0;
    floors[layer] = -1;
    for (const other of unlike) {
      if (other < layer && sets.find(other) > floors[layer] && isInTheWay(other)) floors[layer] = sets.find(other);
    }
    const covers = unlike.filter((other) => other > layer && layers[other].ink.alpha === 1);
    for (const other of lower) {
      const [own, theirs] = [sets.find(layer), sets.find(other)];
      const floor = floors[Math.max(own, theirs)];
      if (own === theirs || floor >= Math.min(own, theirs)) continue;
      // Shapes that meet only under cover, as those of a tidied trace do, are seen as two.
      const contact = overlaps.contact(layer, other);
      if (
        contact.length === 0 ||
        isCoveredBy(
          contact,
          covers.map((cover) => overlaps.areaOf(cover)),
        )
      )
        continue;
      floors[sets.unite(own, theirs)] = Math.max(floors[own], floors[theirs]);
      yield;
    }
  }
  const groups = layers.map(() => [] as number[]);
  for (const layer of layers.keys()) groups[sets.find(layer)].push(layer);
  return groups.filter(({ length }) => length > 1);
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
