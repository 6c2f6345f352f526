/** The mode's main settings, and its others folded away. One that could make no difference here is left out. */
import { IconChevronRight16 } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { JobResult, Selection, Settings } from "../../shared/job/protocol/types";
import { autoJoinDistance } from "../../shared/job/settings";
import { toleranceForSize } from "../../shared/network/options";
import { changedSettings, findsCorners } from "../model/changed-settings";
import type { Curves } from "../model/curves";
import type { LengthSetting } from "../model/settings-in-force";
import { lengthStops, wholeStops } from "../model/stops";
import { CurveControls, L2Error } from "./curve-controls";
import { NumberRow, type NumberRowProps } from "./number-row";
import { type Budget, PointsRow } from "./points-row";
import { SelectRow } from "./select-row";
import { SourceRow } from "./source-row";
import { Switches } from "./switches";
import { ToleranceRange } from "./tolerance-range";

export interface Fold {
  readonly isUnfolded: boolean;
  setUnfolded(isUnfolded: boolean): void;
}

interface ControlsProps {
  settings: Settings;
  selection: Selection;
  canJoin: boolean;
  result: JobResult | null;
  /** Those of the preview, or of the merge that has just been made. */
  curves: Curves;
  /** The last result for this art. Under Auto, only a result knows the tolerance and the source. */
  used: JobResult | null;
  budget: Budget;
  fold: Fold;
  onChange(changes: Partial<Settings>): void;
}

const JOINT_WORDS: Record<Settings["joints"], string> = { G1: "Direction (G1)", G2: "Direction and curvature (G2)" };
/** Of a length that was found and not typed. More would not fit into its field. */
const SHOWN_DIGITS = 3;
const STRAIGHT_ANGLE = 180;
const ANGLE_STOPS = wholeStops(1, STRAIGHT_ANGLE);

export function Controls({
  selection,
  canJoin,
  fold,
  result,
  curves,
  used,
  budget,
  ...props
}: ControlsProps): JSX.Element {
  const { settings, onChange } = props;
  const isOneCurve = settings.mode === "one-curve";
  const stops = lengthStops(selection.size);
  const isAuto = settings.tolerance === "auto" && budget.mostPoints === null;

  // In a small window the settings scroll. A mode starts at its main ones, and unfolding shows what it unfolds.
  const section = useRef<HTMLElement>(null);
  const folded = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void folded.current?.scrollIntoView({ block: "nearest" }), [fold.isUnfolded]);
  useLayoutEffect(() => void section.current?.scrollTo(0, 0), [settings.mode]);

  function length(
    name: LengthSetting,
    found: number,
    isChosen = true,
  ): Pick<NumberRowProps, "value" | "format" | "onChange" | "auto"> {
    const chosen = settings[name];
    return {
      value: chosen === "auto" || !isChosen ? Number(found.toPrecision(SHOWN_DIGITS)) : chosen,
      format: (value) => `${value} px`,
      onChange: (value) => onChange({ [name]: value }),
      auto: { isOn: chosen === "auto" && isChosen, turnOn: () => onChange({ [name]: "auto" }) },
    };
  }

  const canCombine = selection.layers.length > 1;
  const more = (
    <>
      {isOneCurve ? <L2Error curves={curves} /> : <PointsRow budget={budget} previewed={result?.pointsAfter} />}
      {findsCorners(settings) && (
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
      <Switches {...props} canCombine={canCombine} hasUnlikeLayers={used?.unlikeLayers !== undefined} />
    </>
  );

  return (
    <section ref={section} class={isOneCurve ? "controls is-tall" : "controls"} aria-label="Settings">
      {isOneCurve && <CurveControls {...props} curves={curves} />}
      <SourceRow chosen={settings.source ?? "auto"} taken={used?.source} onChange={(source) => onChange({ source })} />
      <div class="always-in-sight">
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
          {...length("tolerance", used?.tolerance ?? toleranceForSize(selection.size), budget.mostPoints === null)}
        />
        <ToleranceRange selection={selection} used={used} isAuto={isAuto} />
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
      </div>
      {fold.isUnfolded && (
        <div ref={folded} class="more">
          {more}
        </div>
      )}
    </section>
  );
}
