/**
 * Turns the layers of a scene that are outlined strokes into centre lines, and says why each other filled layer stays.
 */
import { invert, largestScale } from "../geometry/transform";
import { transformNetwork } from "../graph/transform-network";
import type { Auto } from "../network/auto";
import type { Restroking } from "../scene/edits";
import { capNamed, JOIN_NAMES } from "../scene/look";
import type { Steps } from "../steps";
import { looksOutlined } from "../strokes/looks-outlined";
import { type OutlinedLayer, type RecoveredStroke, recoverStrokes } from "../strokes/recover-strokes";
import type { JobLayer, LayerEdit, Refusals, SceneOptions, StagedLayer } from "./job-layer";
import { isEven, mayGetLiveCorners } from "./live-corners";

const NO_STROKE = "is no stroke of one weight";
/** In automatic tolerances: the least weight of a stroke in a trace, which is about three pixels of its bitmap. */
const LEAST_TRACED_WEIGHT = 1.5;

/** Whether the layer has a fill, and may change. Nothing is said of the others. */
export function isOpenToStrokes({ look, keepsOutline, isFixed, own }: JobLayer): boolean {
  return (look.fill !== null || keepsOutline !== undefined) && !isFixed && own.only?.length !== 0;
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

export function* withLiveStrokes(
  staged: readonly StagedLayer[],
  { tolerance, source, liveCorners }: SceneOptions,
  refusals: Refusals,
): Steps<StagedLayer[]> {
  const result = [...staged];
  const leave = (i: number, staysOutline: string): void => {
    result[i] = { ...staged[i], given: { ...staged[i].given, staysOutline } };
  };
  const candidates: number[] = [];
  for (const [i, { layer, given }] of staged.entries()) {
    yield;
    if (!isOpenToStrokes(layer)) continue;
    const reason = whyOutline(layer) ?? (given?.repaint && "is recoloured by Tidy layers");
    if (reason === undefined) candidates.push(i);
    else leave(i, (yield* looksOutlined(layer.network)) ? reason : NO_STROKE);
  }

  const outlineOf = ({ layer }: StagedLayer, isUniform = false): OutlinedLayer => ({
    network: layer.network,
    options: {
      tolerance: tolerance === "auto" ? tolerance : tolerance - spentOn(layer),
      source,
      liveCorners: liveCorners && mayGetLiveCorners(layer),
      isUniform,
    },
  });
  const isRefused = (edit: LayerEdit): boolean => refusals([edit]).size > 0;
  const strokes = yield* recoverStrokes(candidates.map((i) => outlineOf(staged[i])));
  for (const [at, i] of candidates.entries()) {
    yield;
    const [{ layer, auto }, stroke] = [staged[i], strokes[at]];
    if (!stroke || isSliver(stroke, auto)) leave(i, NO_STROKE);
    // Where the stroke overlaps a solid part, a translucent paint would show twice.
    else if (stroke.network.regions?.length && !layer.look.fill?.endsWith("ff"))
      leave(i, "has solid parts in a translucent paint");
    else {
      let edit: LayerEdit | undefined = yield* strokeEdit(staged[i], stroke, tolerance);
      if (isRefused(edit)) {
        // An element that must stay one element has one cap and one join.
        const [uniform] = yield* recoverStrokes([outlineOf(staged[i], true)]);
        edit = uniform && (yield* strokeEdit(staged[i], uniform, tolerance));
      }
      if (!edit || isRefused(edit)) leave(i, "would have to become other elements");
      else result[i] = asStroke(staged[i], edit);
    }
  }
  return result;
}

/**
 * A stroke paints what its outline did, so its neighbours are fitted against that outline. Its tolerance counts as its
 * automatic one, so that a step down from there makes no other layer coarser.
 */
function asStroke({ index, layer, auto }: StagedLayer, given: LayerEdit): StagedLayer {
  const fixed = { ...layer, isFixed: true, redrawn: undefined };
  return { index, layer: fixed, auto: auto && { ...auto, tolerance: given.tolerance }, given };
}

/** The halo along an edge of a trace has an even width too, but nobody drew it as a stroke. */
export function isSliver({ weight }: RecoveredStroke, auto: Auto | undefined): boolean {
  return auto?.source === "traced" && weight < LEAST_TRACED_WEIGHT * auto.tolerance;
}

function spentOn({ storageError, redrawn }: JobLayer): number {
  return storageError + (redrawn?.moved ?? 0);
}

function* strokeEdit(
  { index, layer }: StagedLayer,
  stroke: RecoveredStroke,
  asked: SceneOptions["tolerance"],
): Steps<LayerEdit> {
  const { weight, cap, join, miterLimit, report } = stroke;
  const scale = largestScale(layer.transform);
  const own = yield* transformNetwork(stroke.network, invert(layer.transform));
  const vertices = own.vertices.map((vertex) =>
    vertex.cornerRadius ? { ...vertex, cornerRadius: vertex.cornerRadius / scale } : vertex,
  );
  const repaint: Restroking = {
    kind: "stroke",
    width: weight / scale,
    cap: capNamed(cap),
    join: JOIN_NAMES[join],
    miterLimit,
  };
  const isAsAsked = asked !== "auto" && report.tolerance >= asked - spentOn(layer);
  const tolerance = isAsAsked ? asked : report.tolerance + spentOn(layer);
  const deviation = report.deviation + spentOn(layer);
  return { layer: index, network: { ...own, vertices }, repaint, isNewShape: true, tolerance, deviation };
}
