/** Chooses what the preview paints of the art, and makes each picture again only when what it shows has changed. */
import { useMemo, useState } from "preact/hooks";
import type { JobResult } from "../../shared/job/protocol/types";
import { type Artwork, artworkOf, outlineOf } from "../model/artwork";
import type { EarlyLayers } from "../model/early-layers";
import type { PreviewSource } from "../model/source";
import { artPicture } from "./art-picture";
import { type CombOutcome, combPicture } from "./comb";
import { symmetryPicture } from "./found-pictures";
import { type Painter, stacked } from "./painted-layer";
import type { Palette } from "./palette";
import { ghostPicture, meetingsPicture, pointsPicture, polygonPicture, targetsPicture } from "./pictures";
import type { Shown } from "./use-view-options";

/** `artwork` is that of `drawn` or, if that is null, of the source itself, which counts as a result if `isMerged`. */
export function usePictures(
  palette: Palette,
  source: PreviewSource,
  drawn: JobResult | EarlyLayers | null,
  artwork: Artwork,
  isMerged: boolean,
  { points, landmarks, comb, polygon, symmetry }: Shown,
): Record<"art" | "lines" | "targets", Painter> & { combOutcome: CombOutcome } {
  const { layers } = source.selection;
  const [draft, result] = drawn && "finished" in drawn ? [drawn, null] : [null, drawn];
  const [combOutcome, setCombOutcome] = useState<CombOutcome>("drawn");
  const art = useMemo(
    () => artPicture(palette, outlineOf(artwork), drawn?.layers ?? layers, layers, draft?.finished.length),
    [palette, artwork, drawn, layers],
  );
  const lines = useMemo(() => {
    const color = drawn || isMerged ? palette.result : palette.original;
    const curves = polygon && result ? result.curves : [];
    return stacked(
      comb && combPicture(palette.comb, outlineOf(artwork).cubics, setCombOutcome),
      points && result !== null && ghostPicture(palette, source.artwork, artwork),
      symmetry && symmetryPicture(palette, result?.found?.symmetries ?? [], source.bounds),
      polygonPicture(palette, curves),
      // The cubics' handles would only crowd a control polygon or a comb.
      points &&
        pointsPicture(palette, draft ? artworkOf(draft.finished) : artwork, color, curves.length === 0 && !comb),
      landmarks && result !== null && meetingsPicture(palette, result.curves),
    );
  }, [palette, source, artwork, drawn, isMerged, points, landmarks, comb, polygon, symmetry]);
  const needsTargets = drawn !== null || !points;
  const targets = useMemo(
    () => stacked(needsTargets && targetsPicture(palette, source.artwork)),
    [palette, source, needsTargets],
  );
  return { art, lines, targets, combOutcome: comb ? combOutcome : "drawn" };
}
