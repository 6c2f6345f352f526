/** A number of points in the place of a tolerance. */
import type { JSX } from "preact";
import { formatCount } from "../../shared/job/notes/summary";
import { parseCount } from "../words";
import { NumberRow } from "./number-row";

export interface Budget {
  /** Null while the tolerance decides. */
  readonly mostPoints: number | null;
  setMostPoints(mostPoints: number | null): void;
}

/** `previewed` is how many points the preview leaves, if there is one. */
export function PointsRow({ budget, previewed }: { budget: Budget; previewed?: number }): JSX.Element {
  const { mostPoints, setMostPoints } = budget;
  return (
    <NumberRow
      label="Points"
      help="Type how many points may be left, and the tolerance is found for you."
      value={mostPoints ?? previewed ?? 0}
      format={(value) => (value > 0 ? formatCount(value) : "Auto")}
      parse={parseCount}
      accepts={(typed) => Number.isInteger(typed) && typed > 0}
      expected="Type a whole number above 0, such as 40."
      stops="At most"
      onChange={(count) => setMostPoints(count > 0 ? count : null)}
      auto={{ isOn: mostPoints === null, turnOn: () => setMostPoints(null) }}
    />
  );
}
