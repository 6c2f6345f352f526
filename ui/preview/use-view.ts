/**
 * The view of one element on some art. It fits the art into whatever room the element has, until the user moves it.
 * From then on the picture stays as it is on the screen when something else in the panel takes room.
 */
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Bounds } from "../../shared/geometry/cubic";
import type { Vector } from "../../shared/geometry/point";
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
  /** Fits a part of the art. */
  frame(part: Bounds): void;
}

/** Screen pixels: how far inside the edge a revealed place must be, and how large an inspected detail is shown. */
const REVEAL_MARGIN = 16;
const INSPECTED_LENGTH = 12;
const NO_SIZE: Size = { width: 0, height: 0 };

/** The user's camera, for the middle of an element of this height. It holds for art in the same place. */
interface Moved {
  readonly camera: Camera;
  readonly height: number;
  readonly bounds: Bounds;
}

export function useView(element: RefObject<HTMLElement>, bounds: Bounds): ViewControl {
  const size = useSize(element);
  const [moved, setMoved] = useState<Moved | null>(null);
  const fitted = useMemo(() => fitCamera(bounds, size), [bounds, size]);
  // The element's top edge stays where it is, so its middle moves by half of any change in height.
  const cameraOf = (state: Moved | null): Camera =>
    state && isSamePlace(state.bounds, bounds) ? panned(state.camera, 0, (state.height - size.height) / 2) : fitted;
  const { x, y, zoom } = cameraOf(moved);
  const view = useMemo(() => ({ x, y, zoom, ...size }), [x, y, zoom, size]);
  const move = (change: (from: Camera) => Camera): void =>
    setMoved((state) => ({ camera: change(cameraOf(state)), height: size.height, bounds }));
  const centre = (place: Vector, factor: number): void =>
    move(() => zoomed({ ...place, zoom: fitted.zoom }, Math.max(1, factor), place, fitted.zoom));

  return {
    view,
    pan: (byX, byY) => move((from) => panned(from, byX, byY)),
    zoom: (factor, around) => move((from) => zoomed(from, factor, around ?? from, fitted.zoom)),
    fit: () => setMoved(null),
    reveal(place) {
      if (!isInView(view, place.x, place.y, -REVEAL_MARGIN)) move((from) => ({ ...from, ...place }));
    },
    inspect: (place, length) => centre(place, INSPECTED_LENGTH / length / fitted.zoom),
    frame(part) {
      const camera = fitCamera(part, size);
      centre(camera, camera.zoom / fitted.zoom);
    },
  };
}

function useSize(element: RefObject<HTMLElement>): Size {
  const [size, setSize] = useState(NO_SIZE);
  function measure(): void {
    const { clientWidth: width = 0, clientHeight: height = 0 } = element.current ?? {};
    setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
  }
  // After each render too, so that no picture is painted for the room that there was before a notice came.
  useLayoutEffect(measure);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
