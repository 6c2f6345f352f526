/** The settings of the chosen mode. One that could make no difference to this selection is left out. */
import { Checkbox, SegmentedControl } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import { autoJoinDistance, autoTolerance } from "../../shared/job/settings";
import type { Selection, Settings } from "../../shared/job/types";
import type { Mode } from "../../shared/network/options";
import type { LengthSetting } from "../model/settings-in-force";
import { CurveControls } from "./curve-controls";
import { NumberRow, type NumberRowProps } from "./number-row";
import { lengthStops, wholeStops } from "./stops";

interface SettingsProps {
  settings: Settings;
  onChange(changes: Partial<Settings>): void;
}

interface ControlsProps extends SettingsProps {
  selection: Selection;
  canJoin: boolean;
  previewedDegree: number;
}

/** A shared name makes the arrow keys work. The library passes it on, though its types leave it out. */
const RADIO_GROUP = { name: "mode" };
const STRAIGHT_ANGLE = 180;
const ANGLE_STOPS = wholeStops(1, STRAIGHT_ANGLE);

export function ModeSwitch({ settings, onChange }: SettingsProps): JSX.Element {
  return (
    <div class="modes" role="radiogroup" aria-label="Mode">
      <SegmentedControl
        {...RADIO_GROUP}
        options={[
          { value: "fewest-points", children: "Fewest points" },
          { value: "one-curve", children: "One curve" },
        ]}
        value={settings.mode}
        onValueChange={(mode) => onChange({ mode: mode as Mode })}
      />
    </div>
  );
}

export function Controls({ selection, canJoin, ...props }: ControlsProps): JSX.Element {
  const { settings, onChange } = props;
  const isOneCurve = settings.mode === "one-curve";
  const stops = lengthStops(selection.size);

  function length(
    name: LengthSetting,
    autoValue: number,
  ): Pick<NumberRowProps, "value" | "format" | "onChange" | "auto"> {
    const chosen = settings[name];
    return {
      value: chosen === "auto" ? autoValue : chosen,
      format: (value) => `${value} px`,
      onChange: (value) => onChange({ [name]: value }),
      auto: { isOn: chosen === "auto", turnOn: () => onChange({ [name]: "auto" }) },
    };
  }

  function option(name: "keepExtremes" | "keepCorners" | "combine", label: string, help: string): JSX.Element {
    return (
      <div key={name} class="option" title={help}>
        <Checkbox aria-description={help} value={settings[name]} onValueChange={(isOn) => onChange({ [name]: isOn })}>
          {label}
        </Checkbox>
      </div>
    );
  }

  return (
    <section class="controls" aria-label="Settings">
      {isOneCurve && <CurveControls {...props} />}
      <NumberRow
        label="Tolerance"
        help="How far the path may move. More leaves fewer points."
        accepts={(typed) => typed > 0}
        expected="Type a distance above 0, such as 0.5."
        stops={stops}
        {...length("tolerance", autoTolerance(selection.size))}
      />
      {(!isOneCurve || settings.keepCorners) && (
        <NumberRow
          label="Corner angle"
          help="A turn sharper than this stays a corner. A gentler one is smoothed."
          value={settings.cornerAngle}
          format={(value) => `${value}°`}
          accepts={(typed) => typed > 0 && typed <= STRAIGHT_ANGLE}
          expected="Type an angle above 0°, up to 180°."
          stops={ANGLE_STOPS}
          onChange={(cornerAngle) => onChange({ cornerAngle })}
        />
      )}
      {canJoin && (
        <NumberRow
          label="Join distance"
          help="Open ends this close are joined. Auto joins only ends that touch."
          accepts={(typed) => typed >= 0}
          expected="Type a distance of 0 or more, such as 0.5."
          stops={[0, ...stops]}
          {...length("joinDistance", autoJoinDistance(selection.size))}
        />
      )}
      <div class="options">
        {isOneCurve
          ? option("keepCorners", "Keep corners", "Start a new curve at each corner.")
          : option(
              "keepExtremes",
              "Keep extremes",
              "Put points at the top, bottom, left and right, with level handles.",
            )}
        {selection.layers.length > 1 &&
          option("combine", "Combine into one layer", "Make one layer of paths that do not touch, too.")}
      </div>
    </section>
  );
}
