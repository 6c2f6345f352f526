/** Ties the layers of the simulated host to the elements of the file that they came from. */
import { compose, determinant, invert, largestScale } from "../../shared/geometry/transform";
import { isSet } from "../../shared/svg/document/paint";
import { hasLength } from "../../shared/svg/path/subpath";
import type { HostDocument, Layer, LayerSpec } from "../host";
import { artOf, specOf } from "../host-art";
import type { Imported, Origin } from "./import-svg";
import { type LayerState, rewriteFile } from "./rewrite-file";

/** The plugin keeps the box of a layer whose size is bound to a variable, and joins it to no other. */
const BOUND_SIZE = { boundVariables: { width: { type: "VARIABLE_ALIAS", id: "box" } } };
/** Scales that differ by this share are the same, but for rounding. */
const SAME_SCALE = 1e-6;

/** Equal for layers whose elements would paint any path alike, in all that the canvas does not show. */
function surroundingsOf({ copy: { stack, style, look, transform } }: Origin): string {
  const isEven = largestScale(transform) ** 2 <= (1 + SAME_SCALE) * Math.abs(determinant(transform));
  const goesByPlace = /url\(/i.test([style.fill, style.stroke].join()) || (look.stroke && !isEven);
  return JSON.stringify([stack, look.isPlain ? style["paint-order"] : style, goesByPlace ? transform : null]);
}

/** Why no geometry may move into or out of the layer's element, in words that can follow its name. */
function whyAlone({ figure, copy }: Origin): string | undefined {
  if (copy.isTarget) return "has a link or a title";
  if (!figure.subpaths.every(hasLength)) return "holds a dot";
  // A line has no fill, but the path that it would become may get one from the sheet.
  const mayGainFill = figure.element.name === "line" && copy.isPaintedBySheet && isSet(copy.style.fill);
  return figure.mayBeRemoved && !mayGainFill ? undefined : "may be used by a style rule, a script or another element";
}

/** Tells the plugin, before it merges, what the file could not hold. */
function markOf(origin: Origin, index: number): object {
  const [reason, { mayBeTidied, keepsOutline }] = [whyAlone(origin), origin.figure];
  if (reason) return { id: `layer ${index}`, reason, isFixed: true, keepsOutline };
  const id = surroundingsOf(origin);
  return {
    id,
    reason: "lies beside text, an effect or a paint that is not shown here",
    isFixed: !mayBeTidied,
    keepsOutline,
  };
}

export class OpenedFile {
  /** For each layer, whether it gives its element its geometry. The other copies of that element follow it. */
  private readonly leads: boolean[];
  private readonly asOpened: Layer[];

  /** Adds the file's layers to a page. */
  constructor(
    private readonly imported: Imported,
    host: HostDocument,
    page: string,
  ) {
    const { layers, origins, shown } = imported;
    const led = new Set<Origin["figure"]>();
    this.leads = origins.map(({ figure, copy }) => {
      const toCanvas = invert(copy.transform);
      if (
        led.has(figure) ||
        figure.copies.some(({ transform }) => largestScale(compose(transform, toCanvas)) > 1 + SAME_SCALE)
      )
        return false;
      led.add(figure);
      return true;
    });
    // As in Figma, the file is a frame that clips. So Auto goes by what is shown.
    const parent = shown
      ? host.add({
          type: "FRAME",
          parent: page,
          width: shown.maxX,
          height: shown.maxY,
          clipsContent: true,
          strokes: [],
        })
      : page;
    this.asOpened = layers.map((layer, i) => host.get(host.add({ ...specOf(layer), ...this.guardsOf(i), parent })));
  }

  get lockedCount(): number {
    return this.asOpened.filter(({ locked }) => locked).length;
  }

  /** What makes the plugin spare all that goes by a layer in the file, and that the host does not know of. */
  private guardsOf(index: number): LayerSpec {
    const origin = this.imported.origins[index];
    const { isFixed, frozen, mayBeRenamed, keepsBox } = origin.figure;
    return {
      locked: !this.leads[index] || isFixed || frozen.size > 0 || !mayBeRenamed,
      pluginData: { enclosure: JSON.stringify(markOf(origin, index)) },
      ...(keepsBox && BOUND_SIZE),
    };
  }

  /** `unsaved` counts the lesser copies that were unlocked and merged, which the file cannot take. */
  rewrite(host: HostDocument): { bytes: Uint8Array<ArrayBuffer>; unsaved: number } {
    const { layers, origins, source } = this.imported;
    const drawings = new Map(host.drawings().map((drawing) => [drawing.layer.id, drawing]));
    const states = this.asOpened.map((was, i): LayerState => {
      const [now, state] = [drawings.get(was.id), { ...origins[i], before: layers[i] }];
      if (!now) return { ...state, after: null };
      const isSame = (["vectorNetwork", "fills", "strokes"] as const).every((key) => now.layer[key] === was[key]);
      return isSame ? state : { ...state, after: artOf(now), ...JSON.parse(now.layer.pluginData.merged ?? "{}") };
    });
    const unsaved = states.filter(({ after }, i) => !this.leads[i] && after !== undefined).length;
    return {
      bytes: rewriteFile(
        source,
        states.filter((_, i) => this.leads[i]),
      ),
      unsaved,
    };
  }
}
