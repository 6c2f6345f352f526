/** How the layers of a picture lie on each other. Layers go by their index in the picture. */
import { BoxIndex } from "../../geometry/box-index";
import type { LocalFrame } from "../../geometry/frame";
import { grown, NO_BOUNDS, unite } from "../../graph/bounds";
import type { Steps } from "../../steps";
import type { FlatLayer } from "../flat-layers";
import type { FlatPicture } from "../pictures";
import { type Area, areaOfLayer, CHORD_UNITS, commonArea, frameForBooleans, isCoveredBy, nudged } from "./booleans";

/** A layer whose box meets more others than this stays as it is. That keeps the time in step with the layers. */
const MOST_OVERLAPS = 200;

export class LayerOverlaps {
  readonly frame: LocalFrame;
  private readonly areas: Area[] = [];

  private constructor(
    readonly layers: readonly FlatLayer[],
    private readonly index: BoxIndex,
    picture: FlatPicture,
  ) {
    this.frame = frameForBooleans(picture.bounds);
  }

  static *of(picture: FlatPicture): Steps<LayerOverlaps> {
    const { layers } = picture;
    const index = yield* BoxIndex.of(layers.length, (i) => grown(layers[i].bounds, layers[i].strokeWidth));
    return new LayerOverlaps(layers, index, picture);
  }

  areaOf(layer: number): Area {
    return (this.areas[layer] ??= areaOfLayer(this.layers[layer], this.frame));
  }

  /** The others whose boxes meet a layer's, from front to back. Undefined if they are too many. */
  near(layer: number): number[] | undefined {
    const found: number[] = [];
    const box = grown(this.layers[layer].bounds, CHORD_UNITS * this.frame.unit);
    const isCrowded = this.index.some(box, (other) => other !== layer && found.push(other) > MOST_OVERLAPS);
    return isCrowded ? undefined : found.sort((a, b) => b - a);
  }

  /** Where a layer overlaps or touches another. */
  contact(layer: number, other: number): Area {
    return commonArea(nudged(this.areaOf(layer), 1), this.areaOf(other));
  }

  /** A layer under two that only abut is not hidden: it keeps the background from showing in their seam. */
  isHidden(layer: number): boolean {
    const { strokeWidth, bounds } = this.layers[layer];
    if (strokeWidth > 0) return false;
    const covers = (this.near(layer) ?? []).filter((other) => other > layer && this.layers[other].ink.alpha === 1);
    const box = covers.reduce((all, other) => unite(all, this.layers[other].bounds), NO_BOUNDS);
    if (box.minX > bounds.minX || box.minY > bounds.minY || box.maxX < bounds.maxX || box.maxY < bounds.maxY)
      return false;
    const [area, areas] = [this.areaOf(layer), covers.map((other) => this.areaOf(other))];
    // A line that is too thin for the polygons may still show.
    if (area.length === 0 || !isCoveredBy(area, areas)) return false;
    const shrunk = (cover: Area): Area => nudged(cover, -1);
    return areas.some((cover) => isCoveredBy(area, [cover])) || isCoveredBy(area, areas.map(shrunk));
  }
}
