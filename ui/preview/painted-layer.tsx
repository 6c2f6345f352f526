/**
 * A canvas whose picture is painted out of sight, in slices, so that a huge drawing never blocks the panel. Until a
 * picture is finished the last one stands in for it, moved and scaled to the new view.
 */
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Steps } from "../../shared/steps";
import { runInSlices } from "../work/slices";
import { screenX, screenY, toCanvas, type View } from "./view";

/** Paints in screen pixels, and yields after each batch of shapes. */
export type Paint = (pen: CanvasRenderingContext2D, view: View) => Steps<void>;

export function PaintedLayer({ name, view, paint }: { name: string; view: View; paint: Paint }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const shownView = useRef<View | null>(null);
  const draft = useMemo(() => document.createElement("canvas"), []);

  useLayoutEffect(() => {
    const shown = canvas.current;
    if (!shown) return;
    shown.dataset.painting = "";
    if (view.width === 0 || view.height === 0) return;
    if (shownView.current) shown.style.transform = standInTransform(shownView.current, view);
    return runInSlices(paintDraft(draft, view, paint), {
      onProgress() {},
      onDone() {
        const pen = clearedPen(shown, view);
        pen.drawImage(draft, 0, 0);
        Object.assign(shown.style, { transform: "", width: `${view.width}px`, height: `${view.height}px` });
        shownView.current = view;
        delete shown.dataset.painting;
      },
      onError: (error) => reportError(error),
    });
  }, [draft, view, paint]);

  return <canvas ref={canvas} class={`layer layer-${name}`} aria-hidden="true" />;
}

function* paintDraft(draft: HTMLCanvasElement, view: View, paint: Paint): Steps<void> {
  const pen = clearedPen(draft, view);
  pen.scale(draft.width / view.width, draft.height / view.height);
  for (const step of paint(pen, view)) {
    // A canvas only records what is drawn. Reading a pixel makes it do the work now, inside this slice.
    pen.getImageData(0, 0, 1, 1);
    yield step;
  }
}

function clearedPen(canvas: HTMLCanvasElement, view: View): CanvasRenderingContext2D {
  // Setting the size also clears the picture and the pen's state.
  canvas.width = Math.ceil(view.width * devicePixelRatio);
  canvas.height = Math.ceil(view.height * devicePixelRatio);
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  if (!pen) throw new Error("The preview needs a 2D canvas, and the browser gave none.");
  return pen;
}

function standInTransform(painted: View, view: View): string {
  const corner = toCanvas(painted, { x: 0, y: 0 });
  return `translate(${screenX(view, corner.x)}px, ${screenY(view, corner.y)}px) scale(${view.zoom / painted.zoom})`;
}
