/** The line under the preview: what Merge would do, or how the work is going, or what Merge did. */
import { IconCheck16 } from "@create-figma-plugin/ui";
import type { ComponentChildren, JSX } from "preact";
import type { Vector } from "../shared/geometry/point";
import {
  counted,
  describeFound,
  describeTidied,
  formatCount,
  formatPixels,
  roundingBound,
} from "../shared/job/notes/summary";
import type { JobResult } from "../shared/job/protocol/types";
import { describeCurves } from "./model/curves";
import { deviationPlace } from "./model/deviation";
import type { MergePhase } from "./model/panel-state";
import { formatChange } from "./words";
import type { PreviewState } from "./work/use-preview";

interface SummaryProps {
  preview: PreviewState;
  merge: MergePhase;
  reading: boolean;
  /** Enter has been pressed, and the merge waits for the preview. */
  isMergeWaiting: boolean;
  /** One end of a part is picked, and Merge waits for the other. */
  isHalfPicked: boolean;
  hasPart: boolean;
  /** What to try when the result changes nothing. */
  advice: string;
  onDropPart(): void;
  onInspect(place: Vector, deviation: number): void;
}

export function Summary(props: SummaryProps): JSX.Element {
  return (
    <section class="summary" aria-label="Result">
      <Content {...props} />
    </section>
  );
}

function Content(props: SummaryProps): JSX.Element {
  const { preview, merge, reading, isHalfPicked, hasPart, advice, onDropPart, onInspect } = props;
  const { status, shown } = preview;
  const action = (label: string, onClick: () => void): JSX.Element => (
    <button type="button" class="link" onClick={onClick}>
      {label}
    </button>
  );

  if (merge.phase === "merged") return line(["Merged", <IconCheck16 key="done" />], merge.summary);
  if (merge.phase === "writing") return line("Merging…", <progress aria-label="Merging" />);
  if (reading) return line("Reading the selection…", <progress aria-label="Reading" />);
  if (isHalfPicked) {
    return line("Pick the other end", "Merge needs both ends of the part.", action("Drop the part", onDropPart));
  }
  if (status.phase === "failed") return line("No preview", "Your layers are as they were.");
  if (status.phase === "cancelled") {
    return line("Preview cancelled", "Change a setting, or start it again.", action("Start again", preview.retry));
  }
  if (status.phase === "working" && status.done !== null) {
    return line(
      props.isMergeWaiting ? "Merges when ready…" : "Working…",
      <progress aria-label="Preview" value={status.done} />,
      action("Cancel", preview.cancel),
    );
  }
  if (!shown) return line("Working…", "");
  if (!shown.changed && shown.unsimplified) return line("Left as it is", "The reason is below.");
  if (!shown.changed && shown.found && !hasPart) {
    return line(["Already clean", <IconCheck16 key="done" />], describeFound(shown.found) || advice);
  }
  if (!shown.changed && shown.curves.length > 0) {
    return line("Nothing to merge", `${describeCurves(shown.curves)}. In Figma that takes no fewer points.`);
  }
  if (!shown.changed) return line("Nothing to merge", advice);

  const { pointsBefore, pointsAfter } = shown;
  const change = formatChange(pointsBefore, pointsAfter);
  return line(
    [
      <span key="points" class="points">{`${formatCount(pointsBefore)} → ${counted(pointsAfter, "point")}`}</span>,
      <span key="change" class="change">
        {change}
      </span>,
    ],
    <Legend result={shown} />,
    <Deviation result={shown} onInspect={onInspect} />,
  );
}

/** What the deviation is measured between, which is not always the paths before and after. */
function deviationHelp({ tidied, layers }: JobResult): string {
  if (tidied) return "No edge moves farther than this from the tidied shapes. What Tidy layers removes is not counted.";
  return `No part of the ${restrokedCount(layers) > 0 ? "painted shape" : "path"} moves farther than this.`;
}

function Deviation({ result, onInspect }: { result: JobResult } & Pick<SummaryProps, "onInspect">): JSX.Element {
  const help = deviationHelp(result);
  const [place, rounding] = [deviationPlace(result), roundingBound(result)];
  return (
    <button
      type="button"
      class="deviation"
      title={place ? `${help} Click to zoom to the place.` : help}
      disabled={!place}
      onClick={() => place && onInspect(place, result.deviation)}
    >
      <span class="headline">
        {place && <i class="key key-deviation" />}
        {rounding === null ? formatPixels(result.deviation) : `< ${formatPixels(rounding)}`}
      </span>{" "}
      <span class="detail">Largest deviation</span>
    </button>
  );
}

function restrokedCount(layers: JobResult["layers"]): number {
  return layers.filter(({ repaint }) => repaint?.kind === "stroke").length;
}

/** Every state has the same elements, so that screen readers hear the headline change. */
function line(headline: ComponentChildren, detail: ComponentChildren, aside?: JSX.Element): JSX.Element {
  return (
    <>
      <div class="summary-text">
        <p class="headline" role="status">
          {headline}
        </p>
        <p class="detail">{detail}</p>
      </div>
      {aside}
    </>
  );
}

/** What the result holds besides points, or else what the preview's two lines are. */
function Legend({ result: { layers, joins, curves, found, tidied } }: { result: JobResult }): JSX.Element {
  if (tidied) return <span>{describeTidied(tidied)}</span>;
  const strokes = restrokedCount(layers);
  const absorbed = layers.reduce((sum, { absorbedIds }) => sum + absorbedIds.length, 0);
  const structure = found && describeFound(found);
  if (absorbed === 0 && joins.length === 0 && curves.length === 0 && strokes === 0 && !structure) {
    return (
      <>
        <span class="without-points">Zoom in to see the points</span>
        <span class="with-points">
          <i class="key key-original" />
          Original
        </span>
        <span class="with-points">
          <i class="key key-result" />
          Result
        </span>
      </>
    );
  }
  return (
    <>
      {absorbed > 0 && <span>{`${formatCount(layers.length + absorbed)} → ${counted(layers.length, "layer")}`}</span>}
      {joins.length > 0 && (
        <span>
          <i class="key key-join" />
          {counted(joins.length, "join")}
        </span>
      )}
      {strokes > 0 && <span>{counted(strokes, "live stroke")}</span>}
      {structure && <span>{structure}</span>}
      {curves.length > 0 && (
        <span>
          {curves.length > 1 && <i class="key key-meeting" title="Where the curves meet" />}
          {describeCurves(curves)}
        </span>
      )}
    </>
  );
}
