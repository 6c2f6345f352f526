/** What a contour's source and stroke ask of its fit: more anchors, or a finer tolerance than its layer has. */
import type { Contour } from "../modes/mode";
import type { Steps } from "../steps";
import { type Auto, drawnTolerance } from "./auto";
import { withDrawnAnchors } from "./drawn-anchors";
import type { LayerOptions } from "./options";
import { withStrokeAnchors } from "./stroke-anchors";

type Conditions = Pick<Contour, "path" | "tolerance">;

export function* conditionsOf(
  given: Conditions,
  auto: Auto | undefined,
  options: LayerOptions & { readonly keepsWidths?: boolean },
): Steps<Conditions> {
  let { path, tolerance } = given;
  // A number above Auto says that more may go.
  if (auto?.source === "drawn" && (options.keepsWidths ?? options.tolerance === "auto")) {
    path = yield* withDrawnAnchors(path);
    if (tolerance > auto.unseen) tolerance = Math.min(tolerance, yield* drawnTolerance(path.cubics, auto.unseen));
  }
  const stroke = options.look?.stroke;
  return { path: stroke ? yield* withStrokeAnchors(path, stroke, tolerance) : path, tolerance };
}
