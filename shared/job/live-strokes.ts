/** Turns the layers of a scene that are outlined strokes into centre lines, and says why each other filled layer stays. */
import { invert, largestScale } from "../geometry/transform";
import { transformNetwork } from "../graph/transform-network";
import type { Restroking } from "../scene/edits";
import { UNKNOWN_LOOK } from "../scene/scene";
import type { Steps } from "../steps";
import { looksOutlined } from "../strokes/looks-outlined";
import { type RecoveredStroke, recoverStrokes } from "../strokes/recover-strokes";
import type { JobLayer, LayerEdit, Refusals, SceneOptions } from "./job-layer";
import { isEven, mayGetLiveCorners } from "./live-corners";

const CAP_NAMES = { NONE: "butt", ROUND: "round", SQUARE: "square" } as const;
const JOIN_NAMES = { MITER: "miter", BEVEL: "bevel", ROUND: "round" } as const;
const NO_STROKE = "is no stroke of one weight";

/** Whether the layer has a fill, and may change. Nothing is said of the others. */
export function isOpenToStrokes({ look, isFixed, own }: JobLayer): boolean {
  return look !== UNKNOWN_LOOK && look.fill !== null && !isFixed && own.only?.length !== 0;
}

/** Why a filled layer must stay an outline whatever its shape, in words that can follow its name. */
export function whyOutline({ keepsOutline, look, keepsBox, transform, own, network }: JobLayer): string | undefined {
  if (keepsOutline !== undefined) return keepsOutline;
  if (look.stroke) return "has a stroke already";
  if (keepsBox) return "must keep its box";
  if (!isEven(transform)) return "is scaled unevenly";
  if (own.only || own.pinned.length > 0) return "has points that must stay";
  const hasOtherFill = Object.keys(look.regionFills).length > 0 || network.regions?.some(({ blank }) => blank);
  return hasOtherFill ? "has regions with fills of their own" : undefined;
}

/** For each filled layer, by its index, its edit as a stroke or why it stays an outline. */
export function* liveStrokeEdits(
  layers: ReadonlyMap<number, JobLayer>,
  { tolerance, source, liveCorners }: SceneOptions,
  refusals: Refusals,
): Steps<Map<number, Partial<LayerEdit>>> {
  const edits = new Map<number, Partial<LayerEdit>>();
  const candidates: [number, JobLayer][] = [];
  for (const [index, layer] of layers) {
    yield;
    if (!isOpenToStrokes(layer)) continue;
    const reason = whyOutline(layer);
    if (reason === undefined) candidates.push([index, layer]);
    else edits.set(index, { staysOutline: (yield* looksOutlined(layer.network)) ? reason : NO_STROKE });
  }

  const strokes = yield* recoverStrokes(
    candidates.map(([, layer]) => ({
      network: layer.network,
      options: {
        tolerance: tolerance === "auto" ? tolerance : tolerance - spentOn(layer),
        source,
        liveCorners: liveCorners && mayGetLiveCorners(layer),
      },
    })),
  );
  for (const [i, [index, layer]] of candidates.entries()) {
    const stroke = strokes[i];
    const edit = stroke && (yield* strokeEdit(index, layer, stroke));
    // Where the stroke overlaps a solid part, a translucent paint would show twice.
    const showsOverlap = !!stroke?.network.regions?.length && !layer.look.fill?.endsWith("ff");
    if (!edit) edits.set(index, { staysOutline: NO_STROKE });
    else if (showsOverlap) edits.set(index, { staysOutline: "has solid parts in a translucent paint" });
    else if (refusals([edit]).size > 0) edits.set(index, { staysOutline: "would have to become several elements" });
    else edits.set(index, edit);
    yield;
  }
  return edits;
}

function spentOn({ storageError, redrawn }: JobLayer): number {
  return storageError + (redrawn?.moved ?? 0);
}

function* strokeEdit(index: number, layer: JobLayer, stroke: RecoveredStroke): Steps<LayerEdit> {
  const { weight, cap, join, miterLimit, report } = stroke;
  const scale = largestScale(layer.transform);
  const own = yield* transformNetwork(stroke.network, invert(layer.transform));
  const vertices = own.vertices.map((vertex) =>
    vertex.cornerRadius ? { ...vertex, cornerRadius: vertex.cornerRadius / scale } : vertex,
  );
  const repaint: Restroking = {
    kind: "stroke",
    width: weight / scale,
    cap: CAP_NAMES[cap],
    join: JOIN_NAMES[join],
    miterLimit,
  };
  const [tolerance, deviation] = [report.tolerance, report.deviation].map((length) => length + spentOn(layer));
  return { layer: index, network: { ...own, vertices }, repaint, isNewShape: true, tolerance, deviation };
}
