/** The tolerance, and the mode's other settings folded away. One that could make no difference here is left out. */
import { Checkbox, IconChevronRight16 } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import { autoJoinDistance, autoTolerance } from "../../shared/job/settings";
import type { JobResult, Selection, Settings } from "../../shared/job/types";
import { changedSettings } from "../model/changed-settings";
import type { LengthSetting } from "../model/settings-in-force";
import { lengthStops, wholeStops } from "../model/stops";
import { CurveControls } from "./curve-controls";
import { NumberRow, type NumberRowProps } from "./number-row";
import { type Budget, PointsRow } from "./points-row";
import { SelectRow } from "./select-row";

export interface Fold {
  readonly isUnfolded: boolean;
  setUnfolded(isUnfolded: boolean): void;
}

interface ControlsProps {
  settings: Settings;
  selection: Selection;
  canJoin: boolean;
  result: JobResult | null;
  /** Under Auto or a number of points, only a result knows the tolerance. This is that of the last for this art. */
  usedTolerance: number | null;
  budget: Budget;
  fold: Fold;
  onChange(changes: Partial<Settings>): void;
}

const JOINT_WORDS: Record<Settings["joints"], string> = { G1: "Direction (G1)", G2: "Direction and curvature (G2)" };
const STRAIGHT_ANGLE = 180;
const ANGLE_STOPS = wholeStops(1, STRAIGHT_ANGLE);

export function Controls({
  selection,
  canJoin,
  fold,
  result,
  usedTolerance,
  budget,
  ...props
}: ControlsProps): JSX.Element {
  const { settings, onChange } = props;
  const isOneCurve = settings.mode === "one-curve";
  const stops = lengthStops(selection.size);

  function length(
    name: LengthSetting,
    found: number,
    isChosen = true,
  ): Pick<NumberRowProps, "value" | "format" | "onChange" | "auto"> {
    const chosen = settings[name];
    return {
      value: chosen === "auto" || !isChosen ? found : chosen,
      format: (value) => `${value} px`,
      onChange: (value) => onChange({ [name]: value }),
      auto: { isOn: chosen === "auto" && isChosen, turnOn: () => onChange({ [name]: "auto" }) },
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

  const canCombine = selection.layers.length > 1;
  const more = (
    <>
      {isOneCurve ? (
        <CurveControls {...props} curves={result?.curves ?? []} />
      ) : (
        <PointsRow budget={budget} previewed={result?.pointsAfter} />
      )}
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
      {!isOneCurve && (
        <SelectRow
          label="Continuity"
          help="What runs on through each smooth point between two curves. Curvature may take more points."
          words={JOINT_WORDS}
          value={settings.joints}
          onChange={(joints) => onChange({ joints })}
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
        {isOneCurve && option("keepCorners", "Keep corners", "Start a new curve at each corner.")}
        {settings.mode === "fewest-points" &&
          option("keepExtremes", "Keep extremes", "Put points at the top, bottom, left and right, with level handles.")}
        {canCombine &&
          option(
            "combine",
            "Combine into one layer",
            "Make one layer of paths that do not touch, too. For this selection only.",
          )}
      </div>
    </>
  );

  return (
    <section class="controls" aria-label="Settings">
      <NumberRow
        label="Tolerance"
        help={
          isOneCurve && settings.degree !== "auto"
            ? "How closely Figma's cubics follow the curve. The degree sets how far the curve is from the original."
            : "How far the path may move. More leaves fewer points."
        }
        accepts={(typed) => typed > 0}
        expected="Type a distance above 0, such as 0.5."
        stops={stops}
        {...length("tolerance", usedTolerance ?? autoTolerance(selection.size), budget.mostPoints === null)}
      />
      <button
        type="button"
        class="fold"
        aria-expanded={fold.isUnfolded}
        onClick={() => fold.setUnfolded(!fold.isUnfolded)}
      >
        <IconChevronRight16 />
        More settings
        {!fold.isUnfolded && (
          <span class="detail">{changedSettings(settings, canCombine, budget.mostPoints).join(" · ")}</span>
        )}
      </button>
      {fold.isUnfolded && <div class="more">{more}</div>}
    </section>
  );
}
