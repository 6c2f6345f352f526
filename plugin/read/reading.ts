/** A reading is the selection as it was at one time. Two of them can be compared to tell whether a result is stale. */
import { MergeError } from "../../shared/errors";
import { type Bounds, longerSide } from "../../shared/geometry/cubic";
import { transformBounds } from "../../shared/geometry/transform";
import { grown, NO_BOUNDS, unite } from "../../shared/graph/bounds";
import { formatCount } from "../../shared/job/notes/summary";
import { isSameNetwork, segmentCount } from "../../shared/job/protocol/packed-network";
import type { Selection, LayerCover, SkippedLayer } from "../../shared/job/protocol/types";
import { MAX_SEGMENTS } from "../../shared/network/validate-network";
import type { Steps } from "../../shared/steps";
import { type ReadLayer, readLayer } from "./layer";
import type { LayerOutline } from "./outline";
import { collectSheets, type Passed } from "./sheets";
import { pathDataOf, type Stamps } from "./stamp";
import { sharedSurroundings } from "./surroundings";
import { findTargets } from "./targets";

const TOO_LARGE = `The selection has more segments than the limit of ${formatCount(MAX_SEGMENTS)}. Merge it in parts.`;

export interface SelectionReading {
  readonly page: PageNode;
  /** From back to front. */
  readonly layers: readonly ReadLayer[];
  readonly skipped: readonly SkippedLayer[];
  /** The ids of the layers whose change could change the reading. */
  readonly watched: ReadonlySet<string>;
  /** The same for the layers that lie between the selected ones. */
  readonly nearby: ReadonlySet<string>;
}

export interface ReadOptions {
  /** Geometry that is known to be current, by layer id. Reading a large network again and again has crashed Figma. */
  readonly outlines?: ReadonlyMap<string, LayerOutline>;
  /** Is given each layer's stamp from just before it was read. */
  readonly stamps?: Stamps;
}

/** On the canvas, and with each layer grown by what `margin` gives for it. */
function* boundsOf(layers: readonly ReadLayer[], margin: (layer: ReadLayer) => number): Steps<Bounds> {
  let all = NO_BOUNDS;
  for (const layer of layers) {
    all = unite(all, grown(transformBounds(layer.box.transform, layer.outline.bounds), margin(layer)));
    yield;
  }
  return all;
}

/** Tells each layer but the first what lies between it and the one before. Returns the ids of all that was looked at. */
function* readBetween(layers: ReadLayer[], passedBefore: readonly (readonly Passed[])[]): Steps<Set<string>> {
  const nearby = new Set<string>();
  const near = yield* boundsOf(layers, ({ source }) => source.traits.reach);
  for (let index = 1; index < layers.length; index++) {
    const between: LayerCover[] = [];
    for (const passed of passedBefore[index]) yield* collectSheets(passed, near, between, nearby);
    const { source } = layers[index];
    if (between.length > 0)
      layers[index] = { ...layers[index], source: { ...source, traits: { ...source.traits, between } } };
    yield;
  }
  return nearby;
}

export function* readSelection(
  page: PageNode,
  selected: readonly SceneNode[],
  options: ReadOptions = {},
): Steps<SelectionReading> {
  const { targets, skipped, watched } = yield* findTargets(page, selected, (holder) =>
    options.stamps?.takeHolder(holder),
  );
  const shared = sharedSurroundings(targets.map(({ around }) => around));
  const layers: ReadLayer[] = [];
  const passedBefore: Passed[][] = [[]];
  let segments = 0;
  for (const target of targets) {
    const { node } = target;
    const passed = passedBefore[layers.length].concat(target.passed);
    let layer: ReadLayer | string;
    try {
      const known = options.outlines?.get(node.id);
      // A preview must skip what Merge could not stamp, or the two would never agree.
      if (!known) pathDataOf(node);
      options.stamps?.take(node);
      layer = yield* readLayer(target, shared, known);
    } catch {
      layer = "has a path that cannot be read";
    }
    // Reading takes far longer than counting, so the rest of a selection that is too large is not read.
    segments += typeof layer === "string" ? 0 : segmentCount(layer.source.network);
    if (segments > MAX_SEGMENTS) throw new MergeError("too-many-segments", TOO_LARGE);
    passedBefore[layers.length] = passed;
    if (typeof layer !== "string") passedBefore[layers.push(layer)] = [];
    else if (!node.removed) {
      skipped.push({ name: node.name, reason: layer });
      passed.push({ node, isEntered: false });
    }
    yield;
  }
  return { page, layers, skipped, watched, nearby: yield* readBetween(layers, passedBefore) };
}

export function* selectionOf({ layers, skipped }: SelectionReading, revision: number): Steps<Selection> {
  const all = yield* boundsOf(layers, () => 0);
  return { revision, layers: layers.map(({ source }) => source), skipped, size: longerSide(all) };
}

/** Whether a job would come to the same for both. Of the paints, a job knows only the look: the rest is read on Merge. */
export function* isSameReading(a: SelectionReading, b: SelectionReading): Steps<boolean> {
  if (a.page.id !== b.page.id || a.layers.length !== b.layers.length) return false;
  const facts = ({ source: { id, name, transform, traits, look } }: ReadLayer): string =>
    JSON.stringify([id, name, transform, traits, look]);
  for (const [index, layer] of a.layers.entries()) {
    const other = b.layers[index];
    if (facts(layer) !== facts(other)) return false;
    if (layer.outline !== other.outline && !(yield* isSameNetwork(layer.source.network, other.source.network)))
      return false;
    yield;
  }
  return JSON.stringify(a.skipped) === JSON.stringify(b.skipped);
}
