/** The checkboxes under More settings. One that could make no difference here is left out. */
import type { JSX } from "preact";
import type { Settings } from "../../shared/job/protocol/types";
import { Option } from "./option";

type SwitchName = {
  [Name in keyof Settings]-?: Required<Settings>[Name] extends boolean ? Name : never;
}[keyof Settings];

interface SwitchesProps {
  settings: Settings;
  canCombine: boolean;
  /** Some layers stay apart only because they look different. */
  hasUnlikeLayers: boolean;
  onChange(changes: Partial<Settings>): void;
}

export function Switches({ settings, canCombine, hasUnlikeLayers, onChange }: SwitchesProps): JSX.Element {
  const { mode, joinUnlike = false } = settings;
  const switches: [name: SwitchName, isShown: boolean, label: string, help: string][] = [
    ["keepCorners", mode === "one-curve", "Keep corners", "Start a new curve at each corner."],
    [
      "keepExtremes",
      mode === "fewest-points",
      "Keep extremes",
      "Put points at the top, bottom, left and right, with level handles.",
    ],
    [
      "liveCorners",
      mode === "clean",
      "Live corners",
      "Make each arc between two lines one point with a corner radius.",
    ],
    ["liveStrokes", mode === "clean", "Live strokes", "Make an outlined stroke one centre line with a weight."],
    ["tidyLayers", mode === "clean", "Tidy layers", "Remove a trace's specks and halos, and unite like shades."],
    [
      "joinUnlike",
      joinUnlike || hasUnlikeLayers,
      "Join unlike layers",
      "Join layers that touch even if they look different. For this selection only.",
    ],
    [
      "combine",
      canCombine,
      "Combine into one layer",
      "Make one layer of paths that do not touch, too. For this selection only.",
    ],
    ["keepCopy", true, "Keep a copy", "Leave the original, hidden, beside its result."],
  ];
  return (
    <div class="options">
      {switches.map(
        ([name, isShown, label, help]) =>
          isShown && (
            <Option
              key={name}
              label={label}
              help={help}
              isOn={Boolean(settings[name])}
              onChange={(isOn) => onChange({ [name]: isOn })}
            />
          ),
      )}
    </div>
  );
}
