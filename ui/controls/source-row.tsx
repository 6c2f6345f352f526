/** Says whether the art was taken as drawn or as traced, and lets the user take the other. */
import type { JSX } from "preact";
import type { Source } from "../../shared/network/options";
import { AutoButton } from "./auto-button";
import { Segments } from "./segments";

const SOURCE_WORDS: Record<Source, string> = { drawn: "Drawn", traced: "Traced" };
const SOURCE_HELP =
  "Drawn art keeps its look, and loses only spare points. Traced art loses its noise too. For this selection only.";

interface SourceRowProps {
  chosen: Source | "auto";
  /** What the last preview of this art took it for, if there has been one. */
  taken?: Source;
  onChange(source: Source | "auto"): void;
}

export function SourceRow({ chosen, taken, onChange }: SourceRowProps): JSX.Element {
  const value = chosen === "auto" ? (taken ?? null) : chosen;
  return (
    <div class="row" title={SOURCE_HELP}>
      <span class="row-label">Taken as</span>
      <Segments label="Taken as" words={SOURCE_WORDS} value={value} onChange={onChange} />
      <AutoButton
        label="drawn or traced"
        isOn={chosen === "auto"}
        turnOn={() => onChange("auto")}
        turnOff={() => onChange(value ?? "drawn")}
      />
    </div>
  );
}
