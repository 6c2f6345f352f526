/** Names the folded settings that act on the merge and are not at their default, so that none acts unseen. */
import { counted } from "../../shared/job/notes/summary";
import type { Settings } from "../../shared/job/protocol/types";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";

export function changedSettings(settings: Settings, canCombine: boolean, mostPoints: number | null): string[] {
  const { mode, cornerAngle, joinDistance, keepCorners } = settings;
  const isOneCurve = mode === "one-curve";
  const acting: [name: keyof Settings, acts: boolean, words: string][] = [
    ["combine", canCombine, "Combine"],
    ["keepCopy", true, "Keep a copy"],
    ["joinDistance", true, `Join ${joinDistance} px`],
    ["keepCorners", isOneCurve, "Keep corners"],
    ["cornerAngle", !isOneCurve || keepCorners, `Corners ${cornerAngle}°`],
    ["joints", !isOneCurve, settings.joints],
    ["liveCorners", mode === "clean", "Live corners"],
    ["keepExtremes", mode === "fewest-points", "Keep extremes"],
  ];
  const changed = acting.flatMap(([name, acts, words]) =>
    acts && settings[name] !== DEFAULT_SETTINGS[name] ? [words] : [],
  );
  return mostPoints === null ? changed : [`At most ${counted(mostPoints, "point")}`, ...changed];
}
