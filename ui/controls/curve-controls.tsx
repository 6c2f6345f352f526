/** The degree and the ends of One curve. A choice that cannot work is out of reach, and says why. */
import type { JSX } from "preact";
import { formatPixels } from "../../shared/job/notes/summary";
import type { Settings } from "../../shared/job/protocol/types";
import { degreeNeeded } from "../../shared/job/settings";
import { type Continuity, MAX_DEGREE } from "../../shared/merge/continuity";
import { type Curves, highestDegree } from "../model/curves";
import { wholeStops } from "../model/stops";
import { NumberRow } from "./number-row";
import { SelectRow } from "./select-row";

/** From what a designer most often wants, to what only an animator or an engineer does. */
const CONTINUITY_WORDS: Record<Continuity, string> = {
  free: "Nothing: it may move",
  C0: "Its position only (C0)",
  G1: "Position and direction (G1)",
  G2: "Direction and curvature (G2)",
  C1: "Direction and speed (C1)",
  C2: "Curvature and acceleration (C2)",
  C3: "Change of curvature (C3)",
};

const END_HELP = "What this end of the curve keeps of the original. All but free include the position.";

const CUBIC = 3;

interface CurveControlsProps {
  settings: Settings;
  /** Those of the preview, whose highest degree is what Auto came to. */
  curves: Curves;
  onChange(changes: Partial<Settings>): void;
}

export function CurveControls({ settings, curves, onChange }: CurveControlsProps): JSX.Element {
  const previewedDegree = highestDegree(curves);
  const { start, end } = settings;
  const lowest = degreeNeeded(start, end);
  const isKnown = settings.degree !== "auto" || previewedDegree > 0;
  const degree = settings.degree === "auto" ? previewedDegree || Math.max(lowest, CUBIC) : settings.degree;
  const reasonAgainst = (needed: number): string | null =>
    settings.degree !== "auto" && needed > degree ? `needs degree ${needed}` : null;

  return (
    <>
      <NumberRow
        label="Degree"
        help="A higher degree follows the original more closely. Auto takes the lowest that meets the tolerance, and more curves if one cannot."
        value={degree}
        format={isKnown ? String : () => "Auto"}
        accepts={(typed) => Number.isInteger(typed) && typed >= lowest && typed <= MAX_DEGREE}
        expected={`With these ends, type a whole number from ${lowest} to ${MAX_DEGREE}.`}
        stops={wholeStops(lowest, MAX_DEGREE)}
        onChange={(chosen) => onChange({ degree: chosen })}
        auto={{ isOn: settings.degree === "auto", turnOn: () => onChange({ degree: "auto" }) }}
      />
      <p class="row-note">{isKnown ? degreeNote(degree, lowest) : "The lowest that meets the tolerance."}</p>
      <SelectRow
        help={END_HELP}
        words={CONTINUITY_WORDS}
        label="Start keeps"
        value={start}
        reasonAgainst={(choice) => reasonAgainst(degreeNeeded(choice, end))}
        onChange={(choice) => onChange({ start: choice })}
      />
      <SelectRow
        help={END_HELP}
        words={CONTINUITY_WORDS}
        label="End keeps"
        value={end}
        reasonAgainst={(choice) => reasonAgainst(degreeNeeded(start, choice))}
        onChange={(choice) => onChange({ end: choice })}
      />
    </>
  );
}

export function L2Error({ curves }: { curves: Curves }): JSX.Element {
  const l2Error = curves.reduce((largest, curve) => Math.max(largest, curve.l2Error), 0);
  return (
    <div class="row" title="The root mean square distance from the original, for the curve that has the most.">
      <span class="row-label">L2 error</span>
      <span class="row-value">{curves.length > 0 ? `Off by ${formatPixels(l2Error)} on average` : "No curve yet"}</span>
    </div>
  );
}

function degreeNote(degree: number, lowest: number): string {
  if (degree === lowest && lowest > 1) {
    return `These ends need degree ${lowest} or more.`;
  }
  if (degree > CUBIC) return "Above 3, Figma gets it as several cubics.";
  return "Up to 3, Figma holds the curve exactly.";
}
