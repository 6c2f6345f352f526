/** A reading is the selection as it was at one time. Two of them can be compared to tell whether a result is stale. */
import { longerSide } from "../../shared/bezier/cubic";
import { NO_BOUNDS, unite } from "../../shared/network/bounds";
import { isSameNetwork } from "../../shared/job/packed-network";
import { transformPoint } from "../../shared/job/transform";
import type { Selection, SkippedLayer } from "../../shared/job/types";
import type { Steps } from "../../shared/steps";
import { type ReadLayer, readLayer } from "./layer";
import type { Outline } from "./outline";
import { type Stamp, stampOf } from "./stamp";
import { findTargets } from "./targets";

export interface Reading {
  readonly page: PageNode;
  /** From back to front. */
  readonly layers: readonly ReadLayer[];
  readonly skipped: readonly SkippedLayer[];
  /** The ids of the layers whose change could change the reading. */
  readonly watched: ReadonlySet<string>;
}

export interface ReadOptions {
  /** Geometry that is known to be current, by layer id. Reading a large network again and again has crashed Figma. */
  readonly outlines?: ReadonlyMap<string, Outline>;
  /** Is given each layer's stamp from just before it was read, by layer id. */
  readonly stamps?: Map<string, Stamp>;
}

export function* readSelection(
  page: PageNode,
  selected: readonly SceneNode[],
  options: ReadOptions = {},
): Steps<Reading> {
  const { targets, skipped, watched } = yield* findTargets(page, selected);
  const layers: ReadLayer[] = [];
  for (const target of targets) {
    const { node } = target;
    let layer: ReadLayer | string;
    try {
      options.stamps?.set(node.id, stampOf(node));
      layer = yield* readLayer(target, options.outlines?.get(node.id));
    } catch {
      layer = "has a path that cannot be read";
    }
    if (typeof layer !== "string") layers.push(layer);
    else if (!node.removed) skipped.push({ name: node.name, reason: layer });
    yield;
  }
  return { page, layers, skipped, watched };
}

export function* selectionOf({ layers, skipped }: Reading, revision: number): Steps<Selection> {
  let all = NO_BOUNDS;
  for (const { outline, box } of layers) {
    const { minX, minY, maxX, maxY } = outline.bounds;
    for (const corner of [0, 1, 2, 3]) {
      const { x, y } = transformPoint(box.transform, { x: corner & 1 ? minX : maxX, y: corner & 2 ? minY : maxY });
      all = unite(all, { minX: x, minY: y, maxX: x, maxY: y });
    }
    yield;
  }
  return { revision, layers: layers.map(({ source }) => source), skipped, size: longerSide(all) };
}

/** Whether a job would come to the same for both. Paints are not part of a job: they are taken as they are on Merge. */
export function* isSameReading(a: Reading, b: Reading): Steps<boolean> {
  if (a.page.id !== b.page.id || a.layers.length !== b.layers.length) return false;
  const facts = ({ source: { id, name, transform, traits } }: ReadLayer): string =>
    JSON.stringify([id, name, transform, traits]);
  for (const [index, layer] of a.layers.entries()) {
    const other = b.layers[index];
    if (facts(layer) !== facts(other)) return false;
    if (layer.outline !== other.outline && !(yield* isSameNetwork(layer.source.network, other.source.network)))
      return false;
    yield;
  }
  return JSON.stringify(a.skipped) === JSON.stringify(b.skipped);
}
