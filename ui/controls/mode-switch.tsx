/** The tabs that choose the mode. */
import type { JSX } from "preact";
import type { Settings } from "../../shared/job/protocol/types";
import type { Mode } from "../../shared/network/options";
import { Segments } from "./segments";

const NAMES: Record<Mode, string> = { clean: "Clean", "fewest-points": "Fewest points", "one-curve": "One curve" };

interface ModeSwitchProps {
  settings: Settings;
  onChange(changes: Partial<Settings>): void;
}

export function ModeSwitch({ settings, onChange }: ModeSwitchProps): JSX.Element {
  return (
    <div class="modes">
      <Segments label="Mode" words={NAMES} value={settings.mode} onChange={(mode) => onChange({ mode })} />
    </div>
  );
}
