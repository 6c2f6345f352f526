/** The original and the result overlaid, to zoom into and to pick points from. It never touches the document. */
import type { JSX, Ref } from "preact";
import { useImperativeHandle, useMemo, useRef, useState } from "preact/hooks";
import type { Bounds } from "../../shared/bezier/cubic";
import type { JobResult } from "../../shared/job/types";
import { artworkOf } from "../model/artwork";
import type { PathGraph } from "../model/path-graph";
import type { Picking } from "../model/picking";
import { PaintedLayer } from "./painted-layer";
import { usePalette } from "./palette";
import { marksPicture, originalPicture, resultPicture, stretchPicture } from "./pictures";
import { PickChips, PickTools, ViewTools } from "./toolbars";
import { KEY_HELP, useShortcuts, useWalk } from "./use-keys";
import { usePicker } from "./use-picker";
import { usePointer } from "./use-pointer";
import { useView, type ViewControl } from "./use-view";

export interface PreviewHandle extends Pick<ViewControl, "inspect"> {
  focus(): void;
}

interface PreviewProps {
  handle: Ref<PreviewHandle>;
  graph: PathGraph;
  bounds: Bounds;
  result: JobResult | null;
  /** The art is what a merge has just made, and is drawn as a result. */
  isMerged: boolean;
  /** What is drawn is about to be replaced. */
  isBusy: boolean;
  picking: Picking;
  onPick(picking: Picking): void;
}

export function Preview({
  handle,
  graph,
  bounds,
  result,
  isMerged,
  isBusy,
  picking,
  onPick,
}: PreviewProps): JSX.Element {
  const original = graph.artwork;
  const surface = useRef<HTMLDivElement>(null);
  const palette = usePalette();
  const control = useView(surface, bounds);
  const [originalAlone, showOriginal] = useState(false);
  const [aim, setAim] = useState<{ point: number; artwork: typeof original } | null>(null);
  const target = aim?.artwork === original ? aim.point : null;
  const aimAt = (point: number | null): void => {
    if (point !== target) setAim(point === null ? null : { point, artwork: original });
  };

  const picker = usePicker(graph, picking, target, onPick);
  const pointer = usePointer(control, original, aimAt, picker.pick);
  const walk = useWalk(control, graph, target, aimAt, picker.pick);
  const focus = (): void => surface.current?.focus();
  useShortcuts(control, picker, showOriginal);
  useImperativeHandle(handle, () => ({ focus, inspect: control.inspect }));

  const overlaid = originalAlone ? null : result;
  const merged = useMemo(() => result && artworkOf(result.layers), [result]);
  const { segments, stretchEnds } = picker;
  const { pins } = picking;
  const stretch = useMemo(() => stretchPicture(palette, original, segments), [palette, original, segments]);
  const isAlone = overlaid === null;
  const before = useMemo(
    () => originalPicture(palette, isMerged ? null : original, isAlone),
    [palette, original, isMerged, isAlone],
  );
  const after = useMemo(
    () => resultPicture(palette, isMerged ? original : overlaid && merged, overlaid?.curves ?? []),
    [palette, original, overlaid, merged, isMerged],
  );
  const marks = useMemo(
    () => marksPicture(palette, { original, result: overlaid, pins, stretchEnds, target }),
    [palette, original, overlaid, pins, stretchEnds, target],
  );

  /** A click on a tool leaves the focus in the preview, so that Enter still merges. */
  function keepFocus(event: MouseEvent): void {
    event.preventDefault();
    focus();
  }

  /** Esc first drops a half-picked stretch, and only then closes the panel. */
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Escape" && picker.abandon()) event.stopPropagation();
  }

  return (
    <section class="preview" aria-label="Preview" aria-busy={isBusy} onKeyDown={onKeyDown}>
      <div
        ref={surface}
        class={target === null ? "surface" : "surface is-aiming"}
        role="application"
        aria-label="Original and result"
        aria-describedby="key-help"
        tabIndex={0}
        onKeyDown={walk.onKeyDown}
        onBlur={() => aimAt(null)}
        {...pointer}
      >
        <PaintedLayer view={control.view} paint={stretch} />
        <PaintedLayer view={control.view} paint={before} />
        <PaintedLayer view={control.view} paint={after} />
        <PaintedLayer view={control.view} paint={marks} />
      </div>
      <div class="overlay overlay-top" onMouseDown={keepFocus}>
        <PickTools picker={picker} />
        <ViewTools control={control} originalAlone={originalAlone} showOriginal={showOriginal} />
      </div>
      <div class="overlay overlay-bottom" onMouseDown={keepFocus}>
        <PickChips picker={picker} picking={picking} onPick={onPick} />
        <p class="hint hint-pointer">{originalAlone ? "Original" : isMerged ? "" : picker.hint}</p>
        <p class="hint hint-keyboard">← → choose a point · Space picks it</p>
      </div>
      <p id="key-help" hidden>
        {KEY_HELP}
      </p>
      <p class="for-screen-readers" aria-live="polite">
        {walk.position}
        {target !== null && pins.includes(target) && ", pinned"}
      </p>
    </section>
  );
}
