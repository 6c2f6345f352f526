/** A checkbox. Enter flips it, as people who come to it by Tab expect, and merges only once a click or Space has set it. */
import { Checkbox } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { isMergeKey } from "../keys";

interface OptionProps {
  label: string;
  help: string;
  isOn: boolean;
  onChange(isOn: boolean): void;
}

export function Option({ label, help, isOn, onChange }: OptionProps): JSX.Element {
  const wasJustSet = useRef(false);

  function set(isTicked: boolean): void {
    wasJustSet.current = true;
    onChange(isTicked);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!isMergeKey(event) || wasJustSet.current) return;
    event.stopPropagation();
    onChange(!isOn);
  }

  return (
    <div class="option" title={help} onFocusOut={() => (wasJustSet.current = false)}>
      <Checkbox aria-description={help} value={isOn} onValueChange={set} onKeyDown={onKeyDown}>
        {label}
      </Checkbox>
    </div>
  );
}
