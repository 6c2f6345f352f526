/** Scenes made of path data, the scene that a tidying leaves, and what a renderer shows of either. */
import { networkOfPath } from "../../playground/svg/path-network";
import { lookAfter } from "../../shared/scene/edits";
import type { Look } from "../../shared/scene/look";
import type { Scene, SceneLayer } from "../../shared/scene/scene";
import { runToEnd } from "../../shared/steps";
import { type TidyInput, tidyLayers } from "../../shared/tidy/tidy-layers";
import { bitmapOf } from "../../support/artwork/colour-traces";
import { painted } from "../../support/artwork/picture";

export const SIDE = 400;

export const box = (x: number, y: number, width: number, height: number) => `M${x} ${y}h${width}v${height}h${-width}Z`;
export const disc = (x: number, y: number, r: number) =>
  `M${x - r} ${y}A${r} ${r} 0 0 1 ${x + r} ${y}A${r} ${r} 0 0 1 ${x - r} ${y}Z`;

/** `fill` is "#rrggbb" or "#rrggbbaa". */
export const layer = (data: string, fill: string, look: Partial<Look> = {}): SceneLayer => ({
  network: networkOfPath(data, "EVENODD"),
  look: { fill: fill.padEnd(9, "f"), regionFills: {}, stroke: null, opacity: 1, isPlain: true, ...look },
  mayBeTidied: true,
});

export const ground = (fill = "#ffffff") => layer(box(0, 0, SIDE, SIDE), fill);

export const sceneOf = (layers: readonly SceneLayer[]): Scene => ({
  layers,
  shown: { minX: 0, minY: 0, maxX: SIDE, maxY: SIDE },
});

/** `kept` has the index that each of the layers had. */
export function tidied(given: readonly SceneLayer[], input: TidyInput = {}) {
  const tidying = runToEnd(tidyLayers(sceneOf(given), input));
  const layers = new Map(given.entries());
  for (const edit of tidying.edits) {
    const before = layers.get(edit.layer)!;
    if (edit.kind === "remove") layers.delete(edit.layer);
    else if (edit.kind === "reshape") layers.set(edit.layer, { ...before, network: edit.network });
    else layers.set(edit.layer, { ...before, look: lookAfter(before.look, edit.paint) });
  }
  return { ...tidying, layers: [...layers.values()], kept: [...layers.keys()] };
}

export const tidiedAsTrace = (layers: readonly SceneLayer[], seams?: number[]) =>
  tidied(layers, { traced: new Set(layers.keys()), seams });

export function pixelsOf(layers: readonly SceneLayer[]): Buffer {
  const paths = layers.map(
    ({ network, look }) => `<g opacity="${look.opacity}">${painted(network, look.fill ?? "none")}</g>`,
  );
  return bitmapOf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SIDE} ${SIDE}">${paths.join("")}</svg>`, SIDE)
    .data;
}

/** As "#rrggbbaa", of the pixel whose top left corner is given. */
export function colorAt(layers: readonly SceneLayer[], x: number, y: number): string {
  const at = 4 * (y * SIDE + x);
  return `#${pixelsOf(layers).toString("hex", at, at + 4)}`;
}

/**
 * The pixels that differ by more than `by` of 255 from every pixel of `wanted` up to `reach` away, and from
 * their mixes.
 */
export function strayPixels(got: readonly SceneLayer[], wanted: readonly SceneLayer[], reach: number, by = 8): number {
  const [own, theirs] = [got, wanted].map(pixelsOf);
  const strays = (at: number): boolean => {
    let [least, most] = [255, 0];
    for (let down = -reach; down <= reach; down++) {
      for (let right = -reach; right <= reach; right++) {
        const value = theirs[at + 4 * (down * SIDE + right)] ?? theirs[at];
        [least, most] = [Math.min(least, value), Math.max(most, value)];
      }
    }
    return own[at] < least - by || own[at] > most + by;
  };
  let count = 0;
  for (let at = 0; at < own.length; at++) {
    if (own[at] === theirs[at] || !strays(at)) continue;
    count++;
    at |= 3;
  }
  return count;
}
