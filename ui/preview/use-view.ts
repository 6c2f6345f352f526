/**
 * The view of one element on some art. It fits the art, at any size of the window, until the user moves it.
 * When something else in the panel takes room from the element, the picture stays as it is on the screen.
 */
import type { RefObject } from "preact";
import { useCallback, useLayoutEffect, useMemo, useState } from "preact/hooks";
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
const NO_SIZE: Size = { width: 0, height: 0 };

/** The art is fitted anew when `layout` changes. */
export function useView(element: RefObject<HTMLElement>, bounds: Bounds, layout: string): ViewControl {
  const { size, frame, reframe } = useFrame(element, layout);
  const [moved, setMoved] = useState<{ camera: Camera; bounds: Bounds } | null>(null);
  const fitted = useMemo(() => fitCamera(bounds, frame), [bounds, frame]);
  const cameraOf = (state: typeof moved): Camera =>
    state && isSamePlace(state.bounds, bounds) ? state.camera : fitted;
  // Cameras are kept for the middle of the frame, which shares its top edge with the element.
  const drop = (frame.height - size.height) / 2;
  const camera = cameraOf(moved);
  const view = useMemo(() => ({ ...panned(camera, 0, drop), ...size }), [camera, drop, size]);
  const move = (change: (from: Camera) => Camera): void =>
    setMoved((state) => ({ camera: panned(change(panned(cameraOf(state), 0, drop)), 0, -drop), bounds }));

  return {
    view,
    pan: (byX, byY) => move((from) => panned(from, byX, byY)),
    zoom: (factor, around) => move((from) => zoomed(from, factor, around ?? from, fitted.zoom)),
    fit() {
      setMoved(null);
      reframe();
    },
    reveal({ x, y }) {
      if (!isInView(view, x, y, -REVEAL_MARGIN)) move(({ zoom }) => ({ x, y, zoom }));
    },
    inspect(place, length) {
      const factor = Math.max(1, INSPECTED_LENGTH / length / fitted.zoom);
      move(() => zoomed({ ...place, zoom: fitted.zoom }, factor, place, fitted.zoom));
    },
  };
}

interface Frame {
  readonly size: Size;
  /** The element's size when the window or the layout last changed. */
  readonly frame: Size;
  reframe(): void;
}

function useFrame(element: RefObject<HTMLElement>, layout: string): Frame {
  const [sizes, setSizes] = useState({ size: NO_SIZE, frame: NO_SIZE });
  const measure = useCallback(
    (isFrame: boolean): void => {
      const now = { width: element.current?.clientWidth ?? 0, height: element.current?.clientHeight ?? 0 };
      const kept = (old: Size): Size => (old.width === now.width && old.height === now.height ? old : now);
      setSizes(({ size, frame }) => ({ size: kept(size), frame: isFrame ? kept(frame) : frame }));
    },
    [element],
  );
  useLayoutEffect(() => measure(true), [measure, layout]);
  useLayoutEffect(() => {
    if (!element.current) return;
    let windowSize = [innerWidth, innerHeight].join();
    const observer = new ResizeObserver(() => {
      const earlier = windowSize;
      windowSize = [innerWidth, innerHeight].join();
      measure(windowSize !== earlier);
    });
    observer.observe(element.current);
    return () => observer.disconnect();
  }, [element, measure]);
  return { ...sizes, reframe: () => measure(true) };
}
