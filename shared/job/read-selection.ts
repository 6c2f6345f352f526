/** Reads a selection into a scene. Its layers are unpacked, joined where their ends meet, and taken to the canvas. */
import { MergeError } from "../errors";
import { type Bounds, longerSide } from "../geometry/cubic";
import { float32Reserve } from "../geometry/float32";
import { intersect, NO_BOUNDS, unite } from "../graph/bounds";
import { transformNetwork } from "../graph/transform-network";
import { toleranceForSize } from "../network/options";
import { checkSegmentCount } from "../network/validate-network";
import { type Scene, transformLook, UNKNOWN_LOOK } from "../scene/scene";
import type { Steps } from "../steps";
import { finestTolerance } from "./fit-task";
import type { JobLayer } from "./job-layer";
import { joinGroup } from "./join/assemble";
import { type Group, type Grouping, groupParts } from "./join/groups";
import { measurePart, type Part } from "./parts";
import { segmentCount } from "./protocol/packed-network";
import type { Job, JobNetwork, Selection } from "./protocol/types";
import { autoJoinDistance } from "./settings";

export interface SelectionScene extends Scene<JobLayer> {
  /** With one group for each layer of the scene. */
  readonly grouping: Grouping;
}

/**
 * The networks on the canvas that the last job on a selection made, by what was joined into each. Later stages remember
 * their readings by these objects, so a slider need not wait for them again.
 */
const LAST_NETWORKS = new WeakMap<Selection, Map<string, JobNetwork>>();

export function* readSelection({ selection, settings, picks }: Job): Steps<SelectionScene> {
  checkSegmentCount(
    selection.layers.reduce((sum, { network }) => sum + segmentCount(network), 0),
    "selection",
  );
  const asked = settings.tolerance === "auto" ? toleranceForSize(selection.size) : settings.tolerance;
  const isAuto = settings.joinDistance === "auto";
  // A join that nobody asked for must fit within the tolerance.
  const distance = isAuto ? Math.min(autoJoinDistance(selection.size), asked / 2) : settings.joinDistance;
  checkLength("tolerance", asked, asked > 0, "above 0");
  checkLength("join distance", distance, distance >= 0, "from 0 up");
  const touch = Math.min(distance, autoJoinDistance(selection.size));

  const parts: Part[] = [];
  for (const layer of selection.layers) {
    parts.push(yield* measurePart(layer, parts.length, picks));
    yield;
  }
  const rule = { distance, touch, isAuto, joinsUnlike: settings.joinUnlike };
  const joined = yield* groupParts(parts, rule, settings.combine);
  // Joined layers lie where their survivor does.
  const groups = [...joined.groups].sort((a, b) => a.survivor.index - b.survivor.index);

  const layers: JobLayer[] = [];
  const networks = new Map<string, JobNetwork>();
  for (const [i, group] of groups.entries()) {
    const key = keyOf(group, settings.cornerAngle);
    const layer = yield* layerOf(group, settings.cornerAngle, LAST_NETWORKS.get(selection)?.get(key));
    networks.set(key, layer.network);
    layers.push({ ...layer, isAfterSeam: i > 0 && isSeam(groups[i - 1].survivor, group.survivor) });
    yield;
  }
  LAST_NETWORKS.set(selection, networks);
  return { layers, shown: shownBoxOf(parts), grouping: { ...joined, groups } };
}

function checkLength(name: string, value: number, isAllowed: boolean, allowed: string): void {
  if (Number.isFinite(value) && isAllowed) return;
  throw new MergeError("invalid-option", `The ${name} is ${value}. Give a number of pixels ${allowed}.`);
}

/** Equal for two groups of one selection that make the same network. */
function keyOf({ survivor, parts, joints }: Group, cornerAngle: number): string {
  const places = joints.map(({ x, y, ends }) => [x, y, cornerAngle, ends.map(({ part, end }) => [part, end])]);
  return JSON.stringify([survivor.index, parts.map(({ index }) => index), places]);
}

function* layerOf(group: Group, cornerAngle: number, known: JobNetwork | undefined): Steps<JobLayer> {
  const { survivor, parts, joints } = group;
  const { traits, only, pinned } = survivor;
  const { id, name, transform, look = UNKNOWN_LOOK } = survivor.layer;
  const own = yield* joinGroup(group, cornerAngle);
  const isJoined = parts.length > 1 || joints.length > 0;
  const network =
    known ??
    (isJoined
      ? yield* transformNetwork(own.network, transform)
      : { ...survivor.onCanvas, regions: own.network.regions });
  const bounds = parts.reduce((all, part) => unite(all, part.bounds), NO_BOUNDS);
  const size = longerSide(bounds);
  const storageError = float32Reserve(traits.offset + size, size);
  const isWhole = parts.length === 1 && only === null && pinned.length === 0 && traits.enclosure?.id !== id;
  return {
    name,
    network,
    // The fills of absorbed layers go along as regions, and the survivor's look does not tell them.
    look: transformLook(parts.length > 1 ? { ...look, isPlain: false } : look, transform),
    bounds,
    own,
    transform,
    storageError,
    leastAuto: Math.max(Math.min(2 * own.moved, toleranceForSize(size)), 2 * finestTolerance(storageError)),
    redrawn: isJoined ? own : undefined,
    followsBorders: only !== null,
    keepsBox: traits.keepsBox && parts.length === 1,
    isLiveShape: traits.shape !== null,
    reshapesCorners: traits.reshapesCorners,
    mayBeTidied: isWhole && traits.mayBeTidied && look.isPlain && !traits.keepsBox,
    keepsOutline: traits.keepsOutline ?? (traits.filled && parts.length > 1 ? "is joined to another layer" : undefined),
  };
}

/** Shapes must not move past a layer that is not selected, nor into another frame, enclosure or link. */
function isSeam(before: Part, after: Part): boolean {
  const placeOf = ({ traits: { frame, enclosure, attachments } }: Part): string =>
    JSON.stringify([frame?.id, enclosure?.id, attachments.map(({ id }) => id)]);
  return after.index > before.index + 1 || after.traits.between.length > 0 || placeOf(before) !== placeOf(after);
}

/** The box around what the frames let show, or around all of the art if they hide it all. */
function shownBoxOf(parts: readonly Part[]): Bounds {
  let [all, shown] = [NO_BOUNDS, NO_BOUNDS];
  for (const { bounds, traits } of parts) {
    const visible = traits.clip ? intersect(bounds, traits.clip) : bounds;
    if (bounds.minX <= bounds.maxX && bounds.minY <= bounds.maxY) all = unite(all, bounds);
    if (visible.minX <= visible.maxX && visible.minY <= visible.maxY) shown = unite(shown, visible);
  }
  return shown === NO_BOUNDS ? all : shown;
}
