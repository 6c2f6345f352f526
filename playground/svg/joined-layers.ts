/**
 * Gives the layers on the canvas back to the elements of the file. A command does not tell which layers it joined, so
 * each absorbed one is looked for by its place.
 */
import Flatbush from "flatbush";
import { type Cubic, cubicAt, roughLength } from "../../shared/geometry/cubic";
import { overlap } from "../../shared/graph/bounds";
import { boundsOf, cubicsOfSubpath, hasLength, type Subpath } from "../../shared/svg/path/subpath";
import type { Origin } from "./source-file";

/** All geometry is on the canvas. */
export interface JoinedLayer {
  readonly origin: Origin;
  /** The fill as text to compare; empty for none. */
  readonly fill: string;
  readonly before: readonly Subpath[];
  /** Null if it was absorbed, and the same as `before` if it has not changed. */
  readonly after: readonly Subpath[] | null;
}

/** A path is looked for at about so many of its places. */
const PROBES = 5;
/** The places that stand for a path are at most this share of its length apart. */
const SPACING = 1 / 500;

function placesOn(subpaths: readonly Subpath[]): number[][] {
  const cubics = subpaths.flatMap(cubicsOfSubpath);
  const step = SPACING * cubics.reduce((sum, cubic) => sum + roughLength(cubic), 0);
  return cubics.flatMap((c: Cubic) => {
    const length = Math.ceil(roughLength(c) / step) || 1;
    return Array.from({ length }, (_, i) =>
      [0, 1].map((k) => cubicAt(c[k], c[2 + k], c[4 + k], c[6 + k], (i + 0.5) / length)),
    );
  });
}

/** Tells how far the probes of another path lie from this one, at most. */
function rulerOf(subpaths: readonly Subpath[]): (probes: readonly number[][]) => number {
  const places = placesOn(subpaths);
  const index = new Flatbush(places.length);
  for (const [x, y] of places) index.add(x, y, x, y);
  index.finish();
  const distance = ([x, y]: number[]): number => {
    const [nearX, nearY] = places[index.neighbors(x, y, 1)[0]];
    return Math.hypot(nearX - x, nearY - y);
  };
  return (probes) => Math.max(...probes.map(distance));
}

function probesOf(subpaths: readonly Subpath[]): number[][] {
  const places = placesOn(subpaths);
  return places.filter((_, i) => i % Math.ceil(places.length / PROBES) === 0);
}

function least<Item>(items: readonly Item[], valueOf: (item: Item) => number): Item {
  return items.map((item) => ({ item, value: valueOf(item) })).reduce((a, b) => (b.value < a.value ? b : a)).item;
}

/** Each changed layer, followed by those that it absorbed. */
export function familiesOf(layers: readonly JoinedLayer[]): JoinedLayer[][] {
  const families = layers.filter(({ before, after }) => after && after !== before).map((layer) => [layer]);
  const absorbed = layers.filter(({ after }) => !after);
  if (absorbed.length === 0 || families.length === 0) return families;
  const rulers = families.map((family) => ({
    family,
    was: rulerOf(family[0].before),
    now: rulerOf(family[0].after ?? []),
  }));
  for (const layer of absorbed) {
    const probes = probesOf(layer.before);
    // A layer that lay there already is less likely to have taken it in than one that grew.
    const unlikeliness = ({ was, now }: (typeof rulers)[number]): number => {
      const distance = now(probes);
      return was(probes) > 2 * distance ? distance : 4 * distance;
    };
    least(rulers, unlikeliness).family.push(layer);
  }
  return families;
}

/** Whether one element can paint what these did. Outlines that overlap or are open would be filled anew. */
function fitInOne(family: readonly JoinedLayer[]): boolean {
  const [{ origin, fill }] = family;
  const isAlike = (layer: JoinedLayer): boolean =>
    layer.fill === fill &&
    layer.origin.setting === origin.setting &&
    layer.origin.figure?.copies.length === 1 &&
    !layer.origin.figure.keepsBox;
  if (!family.every(isAlike)) return false;
  if (!fill) return true;
  const boxes = family.map(({ before }) => boundsOf(before));
  return boxes.every((box, i) => boxes.every((other, k) => k <= i || !overlap(box, other)));
}

/**
 * What each member of a family is to draw, with nothing for those that go. Undefined if the file cannot hold the
 * result without looking different.
 */
export function shareOut(family: readonly JoinedLayer[]): Map<JoinedLayer, Subpath[]> | undefined {
  const merged = (family[0].after ?? []).filter(hasLength);
  const shares = new Map(family.map((layer): [JoinedLayer, Subpath[]] => [layer, []]));
  const isOnlyGathered = merged.length === family.flatMap(({ before }) => before.filter(hasLength)).length;
  if (family.length === 1 || (fitInOne(family) && (isOnlyGathered || !family[0].fill)))
    return shares.set(family[0], merged);
  if (!isOnlyGathered) return undefined;

  // Each element takes its own subpaths back, and so keeps its paint.
  const wanting = family.map((layer) => ({
    layer,
    ruler: rulerOf(layer.before),
    left: layer.before.filter(hasLength).length,
  }));
  for (const subpath of merged) {
    const probes = probesOf([subpath]);
    const owner = least(wanting, ({ ruler, left }) => (left > 0 ? ruler(probes) : Infinity));
    owner.left--;
    shares.get(owner.layer)?.push(subpath);
  }
  return shares;
}
