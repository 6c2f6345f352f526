import { IconChevronDown16 } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import { useId } from "preact/hooks";

export interface SelectRowProps<Choice extends string> {
  label: string;
  help: string;
  /** In the order in which they are offered. */
  words: Record<Choice, string>;
  value: Choice;
  reasonAgainst?(choice: Choice): string | null;
  onChange(choice: Choice): void;
}

/** A native list: the component library's has no roles for screen readers. */
export function SelectRow<Choice extends string>(props: SelectRowProps<Choice>): JSX.Element {
  const { label, help, words, value, reasonAgainst, onChange } = props;
  const id = useId();
  return (
    <div class="row" title={help}>
      <label for={id}>{label}</label>
      <div class="select">
        <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as Choice)}>
          {(Object.keys(words) as Choice[]).map((choice) => {
            const reason = reasonAgainst?.(choice);
            return (
              <option key={choice} value={choice} disabled={!!reason}>
                {reason ? `${words[choice]}: ${reason}` : words[choice]}
              </option>
            );
          })}
        </select>
        <IconChevronDown16 />
      </div>
    </div>
  );
}
