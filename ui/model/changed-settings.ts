/** Names the folded settings that act on the merge and are not at their default, so that none acts unseen. */
import { counted } from "../../shared/job/notes/summary";
import type { Settings } from "../../shared/job/protocol/types";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";

/** Whether the corner angle acts. One curve divides at corners if it is asked to, or else first at Auto degree. */
export function findsCorners({ mode, keepCorners, degree }: Settings): boolean {
  return mode !== "one-curve" || keepCorners || degree === "auto";
}

export function changedSettings(settings: Settings, canCombine: boolean, mostPoints: number | null): string[] {
  const { mode, cornerAngle, joinDistance } = settings;
  const isOneCurve = mode === "one-curve";
  const acting: [name: keyof Settings, acts: boolean, words: string][] = [
    ["tidyLayers", mode === "clean" && Boolean(settings.tidyLayers), "Tidy layers"],
    ["liveStrokes", mode === "clean" && Boolean(settings.liveStrokes), "Live strokes"],
    ["combine", canCombine, "Combine"],
    ["joinUnlike", Boolean(settings.joinUnlike), "Join unlike"],
    ["keepCopy", true, "Keep a copy"],
    ["joinDistance", true, `Join ${joinDistance} px`],
    ["keepCorners", isOneCurve, "Keep corners"],
    ["cornerAngle", findsCorners(settings), `Corners ${cornerAngle}°`],
    ["joints", !isOneCurve, settings.joints],
    ["liveCorners", mode === "clean", "Live corners"],
    ["keepExtremes", mode === "fewest-points", "Keep extremes"],
  ];
  const changed = acting.flatMap(([name, acts, words]) =>
    acts && settings[name] !== DEFAULT_SETTINGS[name] ? [words] : [],
  );
  return mostPoints === null ? changed : [`At most ${counted(mostPoints, "point")}`, ...changed];
}
