/** The view of one element on some art. It fits the art, at any size of the window, until the user moves it. */
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Bounds } from "../../shared/bezier/cubic";
import type { Vector } from "../../shared/network/types";
import { isSamePlace } from "../model/artwork";
import { type Camera, fitCamera, isInView, panned, type Size, type View, zoomed } from "./view";

export interface ViewControl {
  readonly view: View;
  pan(byX: number, byY: number): void;
  /** Around a place on the canvas; by default the middle of the view. */
  zoom(factor: number, around?: Vector): void;
  fit(): void;
  /** Pans only if the place is out of sight. */
  reveal(place: Vector): void;
  /** Centres a place, close enough for a detail of this length to be seen. */
  inspect(place: Vector, length: number): void;
}

/** Screen pixels: how far inside the edge a revealed place must be, and how large an inspected detail is shown. */
const REVEAL_MARGIN = 16;
const INSPECTED_LENGTH = 12;

export function useView(element: RefObject<HTMLElement>, bounds: Bounds): ViewControl {
  const size = useSize(element);
  const [moved, setMoved] = useState<{ camera: Camera; bounds: Bounds } | null>(null);
  const fitted = useMemo(() => fitCamera(bounds, size), [bounds, size]);
  const cameraOf = (state: typeof moved): Camera =>
    state && isSamePlace(state.bounds, bounds) ? state.camera : fitted;
  const camera = cameraOf(moved);
  const view = useMemo(() => ({ ...camera, ...size }), [camera, size]);
  const move = (change: (from: Camera) => Camera): void =>
    setMoved((state) => ({ camera: change(cameraOf(state)), bounds }));

  return {
    view,
    pan: (byX, byY) => move((from) => panned(from, byX, byY)),
    zoom: (factor, around) => move((from) => zoomed(from, factor, around ?? from, fitted.zoom)),
    fit: () => setMoved(null),
    reveal({ x, y }) {
      if (!isInView(view, x, y, -REVEAL_MARGIN)) move(({ zoom }) => ({ x, y, zoom }));
    },
    inspect(place, length) {
      const factor = Math.max(1, INSPECTED_LENGTH / length / fitted.zoom);
      move(() => zoomed({ ...place, zoom: fitted.zoom }, factor, place, fitted.zoom));
    },
  };
}

function useSize(element: RefObject<HTMLElement>): Size {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const observer = new ResizeObserver(() => setSize({ width: target.clientWidth, height: target.clientHeight }));
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
