/** The download of art without a file: rounded as far as there is room for, and written in the fewest letters by SVGO. */
import { optimize } from "svgo/browser";
import { decimalsFor } from "../../shared/svg/path/precision";
import { boxOf, exportSvg } from "./export-svg";
import type { Viewport } from "../../shared/svg/document/coordinates";
import type { ArtLayer } from "./import-svg";

/** Float32 holds about seven digits, and the last is noise from placing a layer on the canvas. */
const TRUSTED_DIGITS = 6;
/** SVGO takes numbers as equal that differ by less than its precision, so it gets more than the numbers have. */
const SPARE_DECIMALS = 2;
/** What the importer calls an element without a name. */
const UNNAMED = /^(path|rect|circle|ellipse|line|polyline|polygon)$/;

/** With no `room`, only the noise of float32 is rounded away. */
export function compactSvg(layers: readonly ArtLayer[], size: Viewport | undefined, room: number): string {
  const [x, y, width, height] = boxOf(layers);
  const largest = Math.max(...[x, y, x + width, y + height].map(Math.abs));
  const decimals = room > 0 ? decimalsFor(room) : Math.max(0, TRUSTED_DIGITS - Math.ceil(Math.log10(largest)));
  const named = layers.map((layer) => (UNNAMED.test(layer.name) ? { ...layer, name: "" } : layer));
  const { data } = optimize(exportSvg(named, size, decimals), {
    plugins: [
      {
        name: "convertPathData",
        // All that would change the geometry or the points is off.
        params: {
          floatPrecision: decimals + SPARE_DECIMALS,
          applyTransforms: false,
          makeArcs: { threshold: 0, tolerance: 0 },
          straightCurves: false,
          convertToQ: false,
          removeUseless: false,
          collapseRepeated: false,
        },
      },
      "convertColors",
      { name: "removeUnknownsAndDefaults", params: { keepDataAttrs: true } },
      "moveElemsAttrsToGroup",
      "collapseGroups",
    ],
  });
  return `${data}\n`;
}
