/** What a contour's source and stroke ask of its fit: more anchors, or a finer tolerance than its layer has. */
import type { Contour } from "../modes/mode";
import type { Look } from "../scene/look";
import type { Steps } from "../steps";
import { type Auto, drawnTolerance } from "./auto";
import { withDrawnAnchors } from "./drawn-anchors";
import { withStrokeAnchors } from "./stroke-anchors";

type Conditions = Pick<Contour, "path" | "tolerance">;

/** `auto` is left out if the tolerance is above it, which says that more may go. */
export function* conditionsOf(given: Conditions, auto: Auto | undefined, look: Look | undefined): Steps<Conditions> {
  let { path, tolerance } = given;
  if (auto?.source === "drawn") {
    path = yield* withDrawnAnchors(path);
    if (tolerance > auto.unseen) tolerance = Math.min(tolerance, yield* drawnTolerance(path.cubics, auto.unseen));
  }
  const stroke = look?.stroke;
  return { path: stroke ? yield* withStrokeAnchors(path, stroke, tolerance) : path, tolerance };
}
