/** Reads the paint of sheets for the topology: how sharply an edge is seen, how far it spreads, and what it hides. */
import type { Cubic } from "../geometry/cubic";
import { endOf, lineBetween, startOf } from "../geometry/hull";
import { distanceBetween } from "../geometry/point";
import { cubicFrom } from "../graph/graph";
import type { VectorRegion } from "../graph/types";
import { NOISE_BOUND } from "../modes/clean/parameters";
import type { Color, Look } from "../scene/look";
import { isTimeToYield, type Steps } from "../steps";
import type { FilledRegion } from "../topology/fills";
import type { LayerContour } from "../topology/topo-arc";
import type { Sheet } from "./sheet";

/** In drawn art, two edges cannot be told apart within this share of a move that is itself too small to see. */
const DRAWN_BLUR = 0.5;

function isFilled({ fill, regionFills }: Look): boolean {
  return fill !== null || Object.values(regionFills).some(Boolean);
}

export function isUnpainted({ options: { look } }: Sheet): boolean {
  return !!look?.isPlain && (look.opacity === 0 || (!isFilled(look) && !look.stroke));
}

/** Only the edges of fills blur into one. Two strokes side by side are two lines, however close. */
export function blurOf({ auto, options: { look } }: Sheet): number {
  if (!auto || !look || !isFilled(look)) return 0;
  return auto.source === "traced" ? NOISE_BOUND * auto.noise : DRAWN_BLUR * auto.unseen;
}

export function layerContoursOf(sheet: Sheet, layer: number): LayerContour[] {
  const { look } = sheet.options;
  const seen = {
    layer,
    blur: blurOf(sheet),
    ink: look?.stroke?.align === "center" ? look.stroke.width / 2 : 0,
    mayBeHidden: !!look?.isPlain && !look.stroke,
    isTraced: sheet.source === "traced",
  };
  return sheet.contours.map((contour) => ({ ...contour, ...seen }));
}

/** A layer with a corner radius hides nothing, as its outline is not its path. */
export function* filledRegionsOf(
  { graph: { network }, walks, tolerance, options: { look } }: Sheet,
  layer: number,
): Steps<FilledRegion[]> {
  if (!look) return [];
  const isSolid = !!look.isPlain && look.opacity === 1 && !network.vertices.some(({ cornerRadius }) => cornerRadius);
  const regions: readonly (VectorRegion & { readonly blank?: boolean })[] = network.regions ?? [];
  const colorOf = (region: number): Color => (region in look.regionFills ? look.regionFills[region] : look.fill);
  const outlines = new Map<number, Cubic[]>();
  for (const { entries, region } of walks) {
    if (region < 0 || regions[region].blank || !colorOf(region)) continue;
    const cubics = outlines.get(region) ?? [];
    outlines.set(region, cubics);
    for (const [i, entry] of entries.entries()) {
      if (isTimeToYield(cubics.push(cubicFrom(network, entry)))) yield;
      const [end, next] = [
        endOf(cubics[cubics.length - 1]),
        startOf(cubicFrom(network, entries[(i + 1) % entries.length])),
      ];
      if (distanceBetween(end, next) > 0) cubics.push(lineBetween(end, next));
    }
  }
  return Array.from(outlines, ([region, cubics]) => ({
    layer,
    cubics,
    tolerance,
    isOpaque: isSolid && !!colorOf(region)?.endsWith("ff"),
  }));
}
