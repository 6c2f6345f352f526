/** Where the preview looks: a place on the canvas at its centre, and how many screen pixels a canvas pixel takes. */
import type { Bounds } from "../../shared/geometry/cubic";
import type { Vector } from "../../shared/geometry/point";

export interface Camera extends Vector {
  readonly zoom: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface View extends Camera, Size {}

/** Room for the tools that float over the top and bottom of the preview, and for handles at the sides. */
const MARGIN_X = 24;
const MARGIN_Y = 42;
/** The lower tools show only under the pointer, so in a low preview they get at most this share of the height. */
const BOTTOM_SHARE = 1 / 8;
/** Against the zoom that fits the art. Beyond the upper limit, float32 has no detail left to show. */
const LEAST_ZOOM = 1 / 8;
const MOST_ZOOM = 4096;

export function fitCamera({ minX, minY, maxX, maxY }: Bounds, { width, height }: Size): Camera {
  const bottom = Math.min(MARGIN_Y, height * BOTTOM_SHARE);
  const room = (length: number, margins: number): number => Math.max(length - margins, length / 4, 1);
  const zoom = Math.min(room(width, 2 * MARGIN_X) / (maxX - minX), room(height, MARGIN_Y + bottom) / (maxY - minY));
  const centred = { x: (minX + maxX) / 2, y: (minY + maxY) / 2, zoom: Number.isFinite(zoom) ? zoom : 1 };
  return panned(centred, 0, (MARGIN_Y - bottom) / 2);
}

export function screenX(view: View, x: number): number {
  return (x - view.x) * view.zoom + view.width / 2;
}

export function screenY(view: View, y: number): number {
  return (y - view.y) * view.zoom + view.height / 2;
}

export function toCanvas(view: View, { x, y }: Vector): Vector {
  return { x: view.x + (x - view.width / 2) / view.zoom, y: view.y + (y - view.height / 2) / view.zoom };
}

export function isInView(view: View, x: number, y: number, margin: number): boolean {
  return (
    Math.abs(x - view.x) * view.zoom <= view.width / 2 + margin &&
    Math.abs(y - view.y) * view.zoom <= view.height / 2 + margin
  );
}

/** Moves the art by screen pixels. */
export function panned({ x, y, zoom }: Camera, byX: number, byY: number): Camera {
  return { x: x - byX / zoom, y: y - byY / zoom, zoom };
}

/** The canvas place `around` stays where it is on the screen. */
export function zoomed(camera: Camera, factor: number, around: Vector, fitZoom: number): Camera {
  const zoom = Math.min(Math.max(camera.zoom * factor, fitZoom * LEAST_ZOOM), fitZoom * MOST_ZOOM);
  const shrink = camera.zoom / zoom;
  return { x: around.x + (camera.x - around.x) * shrink, y: around.y + (camera.y - around.y) * shrink, zoom };
}
