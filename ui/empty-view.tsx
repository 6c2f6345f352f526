/** What the panel shows while it has no path: a selection is being read, there is none, or all of it is skipped. */
import type { JSX } from "preact";
import type { SkippedLayer } from "../shared/job/protocol/types";
import { skippedLine } from "./model/notices";
import { Lines } from "./notice-list";

const WAVE = "M8 44C24 4 44 4 60 28S96 52 112 12";
/** Points on the first cubic of the wave. The second is its mirror image through (60, 28). */
const CROWDED_POINTS = [
  [13.1, 33],
  [18.4, 24.4],
  [24, 18.3],
  [29.7, 14.5],
  [35.4, 12.9],
  [41.1, 13.3],
  [46.8, 15.7],
  [52.2, 19.9],
];

export function EmptyView({ reading, skipped }: { reading: boolean; skipped: readonly SkippedLayer[] }): JSX.Element {
  const isSkipped = !reading && skipped.length > 0;
  return (
    <section class="empty" aria-label="Selection">
      <svg viewBox="0 0 120 56" width="120" height="56" aria-hidden="true">
        <path d={WAVE} />
        {CROWDED_POINTS.map(([x, y]) => (
          <circle key={x} class="crowded" cx={x} cy={y} r="1.75" />
        ))}
        <circle cx="8" cy="44" r="3" />
        <circle cx="60" cy="28" r="3" />
        <circle cx="112" cy="12" r="3" />
      </svg>
      <p class="headline" role="status">
        {reading ? "Reading the selection…" : isSkipped ? "Nothing here can be merged" : "Select a path"}
      </p>
      {reading && <progress aria-label="Reading" />}
      {isSkipped && (
        <div class="skipped" role="group" aria-label="Skipped layers" tabIndex={0}>
          <Lines lines={skipped.map(skippedLine)} />
        </div>
      )}
      {!reading && !isSkipped && (
        <p class="detail">
          Pick vectors or shapes, or a group or frame that holds some. You see the result here before anything changes.
        </p>
      )}
    </section>
  );
}
