/** The art before and after, to zoom into and to pick points from. It never touches the document. */
import type { JSX, Ref } from "preact";
import { useImperativeHandle, useMemo, useRef, useState } from "preact/hooks";
import { cubicBounds } from "../../shared/geometry/cubic";
import type { Vector } from "../../shared/geometry/point";
import { NO_BOUNDS, unite } from "../../shared/graph/bounds";
import type { JobResult } from "../../shared/job/protocol/types";
import { artworkOf, cubicsOfLayers, meanSegmentLength, outlineOf } from "../model/artwork";
import { deviationPlace } from "../model/deviation";
import type { EarlyLayers } from "../model/early-layers";
import type { PathGraph } from "../model/path-graph";
import type { Picking } from "../model/picking";
import type { PreviewSource } from "../model/source";
import { useWindowEvent } from "../use-window-event";
import type { CombOutcome } from "./comb";
import { PaintedLayer } from "./painted-layer";
import { usePalette } from "./palette";
import { marksPicture, stretchPicture } from "./pictures";
import { RadiusLayer } from "./radius-layer";
import { spotlightPicture } from "./spotlight";
import { Flip, PickChips, PickTools, ZoomTools } from "./toolbars";
import { KEY_HELP, useShortcuts, useWalk } from "./use-keys";
import { usePicker } from "./use-picker";
import { usePictures } from "./use-pictures";
import { usePointer } from "./use-pointer";
import { useView, type ViewControl } from "./use-view";
import { shownOf, type ViewOptions, viewSwitches } from "./use-view-options";
import { screenX, screenY } from "./view";
import { ViewMenu } from "./view-menu";

const COMB_WORDS: Record<CombOutcome, string> = {
  drawn: "",
  straight: "No comb: these are all straight lines",
  unseen: "No comb: zoom in on a curve",
};

export interface PreviewHandle extends Pick<ViewControl, "inspect"> {
  focus(): void;
  zoomToLayers(ids: readonly string[]): void;
}

interface PreviewProps {
  handle: Ref<PreviewHandle>;
  graph: PathGraph;
  source: PreviewSource;
  /** The ids of the layers to point out. */
  pointedAt: readonly string[];
  options: ViewOptions;
  result: JobResult | null;
  /** Is drawn in place of the result, which is then an earlier one. */
  draft?: EarlyLayers;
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
  pointedAt,
  options,
  result,
  draft,
  isMerged,
  isBusy,
  picking,
  onPick,
}: PreviewProps): JSX.Element {
  const original = graph.artwork;
  const surface = useRef<HTMLDivElement>(null);
  const { backdrop, palette } = usePalette(source.selection.layers);
  const control = useView(surface, source.bounds);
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

  const picker = usePicker(graph, source.touch, picking, target, onPick);
  const pointer = usePointer(control, original, aimAt, picker);
  const walk = useWalk(control, graph, target, aimAt, picker.pick);
  const focus = (): void => surface.current?.focus();
  const layers = (draft ?? result)?.layers;
  const merged = useMemo(() => (layers ? artworkOf(layers) : original), [layers, original]);
  // Before goes by the result as well, so that flipping changes the art and not what is drawn over it.
  const segmentLength = useMemo(() => meanSegmentLength(merged), [merged]);
  const shown = shownOf(options, result, segmentLength * control.view.zoom);
  const switches = viewSwitches(options, shown, result);
  useShortcuts(control, picker, options, switches);
  useImperativeHandle(handle, () => ({ focus, inspect: control.inspect, zoomToLayers }));

  const drawn = options.isBefore ? null : (draft ?? result);
  const after = drawn === result ? result : null;
  const artwork = drawn ? merged : original;
  const { art, lines, targets, combOutcome } = usePictures(palette, source, drawn, artwork, isMerged, shown);
  const spotlitIds = (pointedAt.length === 0 && shown.removed && result?.removedIds) || pointedAt;
  const spotlit = useMemo(() => cubicsOfLayers(outlineOf(original), spotlitIds), [original, spotlitIds]);
  const spotlight = useMemo(() => spotlightPicture(palette, spotlit), [palette, spotlit]);
  const { segments, stretchEnds } = picker;
  const { pins } = picking;
  const stretch = useMemo(() => stretchPicture(palette, original, segments), [palette, original, segments]);
  const joins = shown.points ? after?.joins : undefined;
  const deviationAt = shown.landmarks && after ? deviationPlace(after) : null;
  const marks = useMemo(
    () => marksPicture(palette, { original, joins, deviationAt, pins, stretchEnds, target }),
    [palette, original, joins, deviationAt, pins, stretchEnds, target],
  );

  function zoomToLayers(ids: readonly string[]): void {
    const boxes = cubicsOfLayers(original, ids).map((cubics) => cubicBounds(cubics));
    if (boxes.length > 0) control.frame(boxes.reduce(unite, NO_BOUNDS));
  }

  const aimStyle = target !== null && {
    "--aim-x": `${screenX(control.view, original.points[2 * target])}px`,
    "--aim-y": `${screenY(control.view, original.points[2 * target + 1])}px`,
  };
  const states = [
    aimStyle && "is-aiming",
    shown.points ? "has-points" : shown.landmarks && "awaits-zoom",
    spotlit.length > 0 && "has-spotlight",
  ];

  /** A click on a tool leaves the focus in the preview, so that Enter still merges. */
  function keepFocus(event: MouseEvent): void {
    event.preventDefault();
    focus();
  }

  return (
    <section class={isByKeys ? "preview by-keys" : "preview"} aria-label="Preview" aria-busy={isBusy}>
      <div
        ref={surface}
        class={["surface", `on-${backdrop}`, ...states].filter(Boolean).join(" ")}
        style={aimStyle || undefined}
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
        <PaintedLayer name="spotlight" view={control.view} paint={spotlight} />
        {after?.found && <RadiusLayer palette={palette} view={control.view} artwork={artwork} place={aimedPlace} />}
      </div>
      <div class="overlay overlay-top" onMouseDown={keepFocus}>
        <Flip options={options} isMerged={isMerged} />
        <PickTools picker={picker} />
        <ViewMenu switches={switches} />
      </div>
      <div class="overlay overlay-bottom" onMouseDown={keepFocus}>
        <PickChips picker={picker} picking={picking} onPick={onPick} />
        <p class="hint hint-comb" aria-live="polite">
          {COMB_WORDS[combOutcome]}
        </p>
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
