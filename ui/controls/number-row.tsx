/** A numeric setting: a slider, a field that reads numbers as people type them, and an Auto switch. */
import { RangeSlider, Textbox } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { parseTypedNumber } from "../../shared/job/typed-number";
import { AutoButton } from "./auto-button";

export interface NumberRowProps {
  label: string;
  /** What the setting does, in a sentence. */
  help: string;
  value: number;
  format(value: number): string;
  /** What may be typed, and the sentence that says so. */
  accepts(value: number): boolean;
  expected: string;
  parse?(text: string): number | null;
  /** The values that the slider stops at, rising; or words to stand in its place. */
  stops: readonly number[] | string;
  onChange(value: number): void;
  auto?: { isOn: boolean; turnOn(): void };
}

export function NumberRow({
  label,
  help,
  value,
  format,
  accepts,
  expected,
  parse = parseTypedNumber,
  stops,
  onChange,
  auto,
}: NumberRowProps): JSX.Element {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; isValid: boolean; restore(): void } | null>(null);
  const [isRefused, setRefused] = useState(false);
  const hasHistory = useRef(false);
  const [fieldKey, setFieldKey] = useState(0);

  /** The preview follows each keystroke. Text that is no value puts back what was there before the typing. */
  function type(text: string): void {
    const restore = draft?.restore ?? (auto?.isOn ? auto.turnOn : () => onChange(value));
    const typed = parse(text);
    const isAuto = auto !== undefined && /^\s*(auto)?\s*$/i.test(text);
    const isNumber = typed !== null && accepts(typed);
    hasHistory.current = true;
    setDraft({ text, isValid: isAuto || isNumber, restore });
    setRefused(false);
    if (isNumber) onChange(typed);
    else if (isAuto) auto.turnOn();
    else restore();
  }

  function endTyping(): void {
    setDraft(null);
    setRefused(false);
  }

  /** Ctrl Z anywhere in the window would undo the last typing, and take the focus. A new field has none to undo. */
  function leave(): void {
    endTyping();
    if (hasHistory.current) setFieldKey(fieldKey + 1);
    hasHistory.current = false;
  }

  /** While the user types, Enter and Esc belong to the field, and neither merge nor close. */
  function onKeyDown(event: KeyboardEvent): void {
    if (!draft || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.stopPropagation();
    if (event.key === "Escape") draft.restore();
    if (event.key === "Escape" || draft.isValid) endTyping();
    else setRefused(true);
  }

  return (
    <div class="row" title={help}>
      <label for={id}>{label}</label>
      {typeof stops === "string" ? (
        <span class="row-words">{stops}</span>
      ) : (
        <Slider label={label} value={value} format={format} stops={stops} onChange={onChange} />
      )}
      <Textbox
        key={fieldKey}
        id={id}
        aria-description={help}
        aria-invalid={isRefused}
        value={draft?.text ?? format(value)}
        onValueInput={type}
        onKeyDown={onKeyDown}
        onBlur={leave}
      />
      {auto && <AutoButton label={label} {...auto} turnOff={() => onChange(value)} />}
      {isRefused && (
        <p class="row-note is-error" role="alert">
          {expected}
        </p>
      )}
    </div>
  );
}

type SliderProps = Pick<NumberRowProps, "label" | "value" | "format" | "onChange"> & { stops: readonly number[] };

function Slider({ label, value, format, stops, onChange }: SliderProps): JSX.Element {
  const stop = nearestStop(stops, value);
  return (
    <div style={{ "--share": stop / (stops.length - 1) }}>
      <RangeSlider
        aria-label={label}
        aria-valuetext={format(value)}
        minimum={0}
        maximum={stops.length - 1}
        value={String(stop)}
        onNumericValueInput={(chosen) => onChange(stops[chosen])}
      />
    </div>
  );
}

function nearestStop(stops: readonly number[], value: number): number {
  const distances = stops.map((stop) => Math.abs(stop - Math.min(value, stops[stops.length - 1])));
  return distances.indexOf(Math.min(...distances));
}
