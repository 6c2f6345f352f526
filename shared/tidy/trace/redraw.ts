/** Draws the regions of a trace as a stack of shapes, and says which layer each goes into. */
import type { SceneEdit } from "../../scene/edits";
import type { Steps } from "../../steps";
import { AS_GOOD_AS_OPAQUE } from "../colors";
import type { FlatLayer } from "../flat-layers";
import { networkOfRings, type CubicRing } from "../rings";
import { PIXEL } from "./cell-map";
import { coverMapOf, ShapeCover, UNDERLAP } from "./cover";
import { crackLoopsOf } from "./cracks";
import { ringOfLoop } from "./outlines";
import { contactsOf, meanWidthOf, contactLength } from "./patches";
import type { TraceRegions } from "./regions";
import { sourceEdgesOf } from "./source-edges";
import { layersFor, stackedShapes } from "./stack";

/** How a shape of a trace may be fitted. */
export interface RedrawnFit {
  /** On the canvas. A fit that moves farther changes more than the tracer did, or uncovers a hidden edge. */
  readonly mostTolerance: number;
  /** Its edges may cross those of other layers as they like, since it has no part in a thin line. */
  readonly isFree: boolean;
}

export interface RedrawnTrace {
  readonly edits: readonly SceneEdit[];
  /** By the scene's index, for each layer that holds a shape. */
  readonly fits: ReadonlyMap<number, RedrawnFit>;
}

/** In cells. A region that is thinner on average, and longer round, shows a change of its width. */
const THIN_LINE = 4 * PIXEL;
const LONG_LINE_CRACKS = 100 * PIXEL;
/**
 * A stack is left alone if it has fewer cells of halos and gaps, and of doubled edges, than this share of its
 * edges.
 */
const TIDY_ENOUGH = 0.1;

/**
 * Undefined if nothing is left, or layers are too few. A layer keeps its opacity, so only an opaque one takes a
 * shape.
 */
export function* redrawTrace(layers: readonly FlatLayer[], regions: TraceRegions): Steps<RedrawnTrace | undefined> {
  const { map, patches, inks, blur, dissolved } = regions;
  const free = Array.from(layers.keys()).filter((layer) => layers[layer].source.look.opacity >= AS_GOOD_AS_OPAQUE);
  const loops = yield* crackLoopsOf(map, patches);
  const contacts = yield* contactsOf(map, patches);
  const shapes = yield* stackedShapes(map, patches, { loops, contacts }, free.length);
  if (shapes.length === 0 || shapes.length > free.length) return undefined;

  const shapeInks = shapes.map((shape) => inks[patches.labels[shape.patches[0]]]);
  const { marks, doubled } = yield* sourceEdgesOf(map, layers);
  const isAsItWas = ({ ink, strokeWidth }: FlatLayer, i: number): boolean =>
    shapes[i]?.owner === i && shapeInks[i].hex === ink.hex && strokeWidth === 0;
  if (layers.every(isAsItWas) && doubled + dissolved < TIDY_ENOUGH * marks.size) return { edits: [], fits: new Map() };

  const isThinLine = contacts.map(
    (own, patch) => meanWidthOf({ area: patches.areas[patch], perimeter: contactLength(own) }) < THIN_LINE,
  );
  const isAtThinLine = (patch: number): boolean =>
    [patch, ...contacts[patch].keys()].some((one) => isThinLine[one] && loops[one][0]?.length > LONG_LINE_CRACKS);
  const borders = { grid: map, marks, blur };
  const heights = patches.labels.map(() => -1);
  shapes.forEach((shape, height) => {
    if (shapeInks[height].alpha === 1) for (const patch of shape.patches) heights[patch] = height;
  });
  const coverMap = yield* coverMapOf(map, patches, heights);
  const edits: SceneEdit[] = [];
  const fits = new Map<number, RedrawnFit>();
  const unused = new Set(layers);
  for (const [height, slot] of layersFor(shapes, free).entries()) {
    yield (height + 1) / (shapes.length + 1);
    const cover = new ShapeCover(coverMap, height);
    const rings: CubicRing[] = [];
    for (const patch of shapes[height].patches) {
      for (const [i, loop] of loops[patch].entries()) {
        const ring = yield* ringOfLoop(borders, cover, loop, i > 0);
        if (ring) rings.push(ring);
      }
    }
    if (rings.length === 0) continue;
    const { index: layer, ink, source } = layers[slot];
    const color = shapeInks[height].hex;
    unused.delete(layers[slot]);
    fits.set(layer, {
      mostTolerance: Math.min(blur / 2, UNDERLAP) * map.side,
      isFree: !shapes[height].patches.some(isAtThinLine),
    });
    edits.push({ kind: "reshape", layer, network: networkOfRings(rings) });
    if (color === ink.hex && !source.look.stroke) continue;
    edits.push({ kind: "repaint", layer, paint: { kind: "fill", color } });
  }
  for (const { index } of unused) edits.push({ kind: "remove", layer: index });
  return { edits, fits };
}
