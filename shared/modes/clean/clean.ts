import { eachContour } from "../each-contour";
import { fewestPieces } from "../fewest-points/fewest-points";
import type { ModeEntry } from "../mode";
import { findingsOf } from "./findings";

export const CLEAN: ModeEntry = {
  keepsShapes: true,
  findings: findingsOf,
  merge: (contours, settings, workspace) =>
    eachContour(contours, function* ({ path, tolerance }) {
      return { pieces: yield* fewestPieces(path, { ...settings, tolerance, keepExtremes: true }, workspace) };
    }),
};
