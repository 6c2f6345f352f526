/**
 * A canvas whose picture is painted out of sight, in slices, so that a huge drawing never blocks the panel. Until a
 * picture is finished the last one stands in for it, moved and scaled to the new view.
 */
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Steps } from "../../shared/steps";
import { runInSlices } from "../work/slices";
import { screenX, screenY, toCanvas, type View } from "./view";

/** Paints in screen pixels, and yields after each batch of shapes. */
export type Painter = (pen: CanvasRenderingContext2D, view: View) => Steps<void>;

/** Paints one picture over another. */
export function stacked(...pictures: readonly (Painter | false)[]): Painter {
  return function* (pen, view) {
    for (const picture of pictures) if (picture) yield* picture(pen, view);
  };
}

export function PaintedLayer({ name, view, paint }: { name: string; view: View; paint: Painter }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const shown = useRef<{ canvas: HTMLCanvasElement; view: View } | null>(null);
  const spare = useRef<HTMLCanvasElement | undefined>();

  useLayoutEffect(() => {
    const layer = holder.current;
    if (!layer) return;
    layer.dataset.painting = "";
    if (view.width === 0 || view.height === 0) return;
    if (shown.current) layer.style.transform = standInTransform(shown.current.view, view);
    const draft = (spare.current ??= document.createElement("canvas"));
    return runInSlices(paintDraft(draft, view, paint), {
      onProgress() {},
      onDone() {
        spare.current = shown.current?.canvas;
        shown.current = { canvas: draft, view };
        layer.replaceChildren(draft);
        layer.style.transform = "";
        delete layer.dataset.painting;
      },
      onError: (error) => reportError(error),
    });
  }, [view, paint]);

  return <div ref={holder} class={`layer layer-${name}`} aria-hidden="true" />;
}

function* paintDraft(draft: HTMLCanvasElement, view: View, paint: Painter): Steps<void> {
  // Setting the size also clears the picture and the pen's state.
  draft.width = Math.ceil(view.width * devicePixelRatio);
  draft.height = Math.ceil(view.height * devicePixelRatio);
  Object.assign(draft.style, { width: `${view.width}px`, height: `${view.height}px` });
  const pen = draft.getContext("2d", { willReadFrequently: true });
  if (!pen) throw new Error("The preview needs a 2D canvas, and the browser gave none.");
  pen.scale(draft.width / view.width, draft.height / view.height);
  for (const step of paint(pen, view)) {
    // A canvas only records what is drawn. Reading a pixel makes it do the work now, inside this slice.
    pen.getImageData(0, 0, 1, 1);
    yield step;
  }
}

function standInTransform(painted: View, view: View): string {
  const corner = toCanvas(painted, { x: 0, y: 0 });
  return `translate(${screenX(view, corner.x)}px, ${screenY(view, corner.y)}px) scale(${view.zoom / painted.zoom})`;
}
