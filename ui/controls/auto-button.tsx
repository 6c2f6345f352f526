/** The switch at the end of a row. Switching Auto off keeps the value that it came to. */
import type { JSX } from "preact";

interface AutoButtonProps {
  /** The name of the setting. */
  label: string;
  isOn: boolean;
  turnOn(): void;
  turnOff(): void;
}

export function AutoButton({ label, isOn, turnOn, turnOff }: AutoButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="tool auto"
      aria-label={`Auto ${label.toLowerCase()}`}
      aria-pressed={isOn}
      onClick={isOn ? turnOff : turnOn}
    >
      Auto
    </button>
  );
}
