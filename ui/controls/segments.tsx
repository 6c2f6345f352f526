/** A few choices side by side, of which one holds. */
import { SegmentedControl } from "@create-figma-plugin/ui";
import type { JSX } from "preact";

interface SegmentsProps<Choice extends string> {
  label: string;
  /** In the order in which they are offered. */
  words: Record<Choice, string>;
  /** Null while it is not known. */
  value: Choice | null;
  onChange(choice: Choice): void;
}

export function Segments<Choice extends string>({ label, words, value, onChange }: SegmentsProps<Choice>): JSX.Element {
  // A shared name makes the arrow keys work. The library passes it on, though its types leave it out.
  const radioGroup = { name: label };
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      <SegmentedControl
        {...radioGroup}
        options={(Object.keys(words) as Choice[]).map((choice) => ({ value: choice, children: words[choice] }))}
        value={value ?? ""}
        onValueChange={(choice) => onChange(choice as Choice)}
      />
    </div>
  );
}
