/** The art before and after, to zoom into and to pick points from. It never touches the document. */
import type { JSX, Ref } from "preact";
import { useImperativeHandle, useMemo, useRef, useState } from "preact/hooks";
import type { JobResult } from "../../shared/job/types";
import type { Vector } from "../../shared/network/types";
import type { PathGraph } from "../model/path-graph";
import type { Picking } from "../model/picking";
import type { Source } from "../model/source";
import { useWindowEvent } from "../use-window-event";
import { PaintedLayer } from "./painted-layer";
import { usePalette } from "./palette";
import { marksPicture, stretchPicture } from "./pictures";
import { RadiusLayer } from "./radius-layer";
import { Flip, PickChips, PickTools, ZoomTools } from "./toolbars";
import { KEY_HELP, useShortcuts, useWalk } from "./use-keys";
import { usePicker } from "./use-picker";
import { usePictures } from "./use-pictures";
import { usePointer } from "./use-pointer";
import { useView, type ViewControl } from "./use-view";
import { shownOf, type ViewOptions, viewSwitches } from "./use-view-options";
import { ViewMenu } from "./view-menu";

export interface PreviewHandle extends Pick<ViewControl, "inspect"> {
  focus(): void;
}

interface PreviewProps {
  handle: Ref<PreviewHandle>;
  graph: PathGraph;
  source: Source;
  /** Changes when the art is to be fitted anew. */
  layout: string;
  options: ViewOptions;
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
  source,
  layout,
  options,
  result,
  isMerged,
  isBusy,
  picking,
  onPick,
}: PreviewProps): JSX.Element {
  const original = graph.artwork;
  const surface = useRef<HTMLDivElement>(null);
  const { backdrop, palette } = usePalette(source.selection.layers);
  const control = useView(surface, source.bounds, layout);
  // A browser may take a focus that a click on a tool hands on for one that came by keyboard.
  const [isByKeys, setByKeys] = useState(true);
  useWindowEvent("keydown", () => setByKeys(true));
  useWindowEvent("pointerdown", () => setByKeys(false));
  const [aim, setAim] = useState<{ point: number; artwork: typeof original } | null>(null);
  const target = aim?.artwork === original ? aim.point : null;
  const [aimedPlace, setAimedPlace] = useState<Vector | null>(null);
  const aimAt = (point: number | null, place?: Vector): void => {
    setAimedPlace(result?.found && place ? place : null);
    if (point !== target) setAim(point === null ? null : { point, artwork: original });
  };

  const picker = usePicker(graph, picking, target, onPick);
  const pointer = usePointer(control, original, aimAt, picker.pick);
  const walk = useWalk(control, graph, target, aimAt, picker.pick);
  const focus = (): void => surface.current?.focus();
  const shown = shownOf(options, result);
  const switches = viewSwitches(options, shown, result);
  useShortcuts(control, picker, options, switches);
  useImperativeHandle(handle, () => ({ focus, inspect: control.inspect }));

  const after = options.isBefore ? null : result;
  const { art, lines, targets, artwork } = usePictures(palette, source, after, isMerged, shown);
  const { segments, stretchEnds } = picker;
  const { pins } = picking;
  const stretch = useMemo(() => stretchPicture(palette, original, segments), [palette, original, segments]);
  const marked = shown.points ? after : null;
  const marks = useMemo(
    () => marksPicture(palette, { original, result: marked, pins, stretchEnds, target }),
    [palette, original, marked, pins, stretchEnds, target],
  );

  /** A click on a tool leaves the focus in the preview, so that Enter still merges. */
  function keepFocus(event: MouseEvent): void {
    event.preventDefault();
    focus();
  }

  return (
    <section class={isByKeys ? "preview by-keys" : "preview"} aria-label="Preview" aria-busy={isBusy}>
      <div
        ref={surface}
        class={`surface on-${backdrop}${target === null ? "" : " is-aiming"}`}
        role="application"
        aria-label="Original and result"
        aria-describedby="key-help"
        tabIndex={0}
        onKeyDown={walk.onKeyDown}
        onBlur={() => aimAt(null)}
        {...pointer}
      >
        <PaintedLayer name="art" view={control.view} paint={art} />
        <PaintedLayer name="stretch" view={control.view} paint={stretch} />
        <PaintedLayer name="targets" view={control.view} paint={targets} />
        <PaintedLayer name="lines" view={control.view} paint={lines} />
        <PaintedLayer name="marks" view={control.view} paint={marks} />
        {after?.found && <RadiusLayer palette={palette} view={control.view} artwork={artwork} place={aimedPlace} />}
      </div>
      <div class="overlay overlay-top" onMouseDown={keepFocus}>
        <Flip options={options} isMerged={isMerged} />
        <PickTools picker={picker} />
        <ViewMenu switches={switches} />
      </div>
      <div class="overlay overlay-bottom" onMouseDown={keepFocus}>
        <PickChips picker={picker} picking={picking} onPick={onPick} />
        <p class="hint hint-pointer">{isMerged ? "" : picker.hint}</p>
        <p class="hint hint-keyboard">← → choose a point · Space picks it</p>
        <ZoomTools control={control} />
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
