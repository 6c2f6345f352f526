/** The tabs that choose the mode. */
import { SegmentedControl } from "@create-figma-plugin/ui";
import type { JSX } from "preact";
import type { Settings } from "../../shared/job/protocol/types";
import { type Mode, MODES } from "../../shared/network/options";

const NAMES: Record<Mode, string> = { clean: "Clean", "fewest-points": "Fewest points", "one-curve": "One curve" };
const TABS = MODES.map((value) => ({ value, children: NAMES[value] }));

/** A shared name makes the arrow keys work. The library passes it on, though its types leave it out. */
const RADIO_GROUP = { name: "mode" };

interface ModeSwitchProps {
  settings: Settings;
  onChange(changes: Partial<Settings>): void;
}

export function ModeSwitch({ settings, onChange }: ModeSwitchProps): JSX.Element {
  return (
    <div class="modes" role="radiogroup" aria-label="Mode">
      <SegmentedControl
        {...RADIO_GROUP}
        options={TABS}
        value={settings.mode}
        onValueChange={(mode) => onChange({ mode: mode as Mode })}
      />
    </div>
  );
}
