/** The circle and the radius of the arc at the pointer, or at the point that the keys have walked to. */
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Vector } from "../../shared/geometry/point";
import { arcAt } from "../model/arc-at";
import { type Artwork, outlineOf } from "../model/artwork";
import { formatLength } from "../words";
import { circlePicture } from "./found-pictures";
import { PaintedLayer, stacked } from "./painted-layer";
import type { Palette } from "./palette";
import { screenX, screenY, type View } from "./view";

/** Screen pixels: how near the arc the place must be, and how far from the view's sides the label's middle stays. */
const REACH = 8;
const LABEL_MARGIN = 36;

interface RadiusLayerProps {
  palette: Palette;
  view: View;
  artwork: Artwork;
  place: Vector | null;
}

export function RadiusLayer({ palette, view, artwork, place }: RadiusLayerProps): JSX.Element {
  const { x = 0, y = 0, radius = 0 } = (place && arcAt(outlineOf(artwork), place, REACH / view.zoom)) ?? {};
  const paint = useMemo(() => stacked(radius > 0 && circlePicture(palette, { x, y, radius })), [palette, x, y, radius]);
  const label = place &&
    radius > 0 && {
      left: Math.min(Math.max(screenX(view, place.x), LABEL_MARGIN), view.width - LABEL_MARGIN),
      top: Math.max(screenY(view, place.y), LABEL_MARGIN),
    };
  return (
    <>
      <PaintedLayer name="circle" view={view} paint={paint} />
      <p class="radius" aria-live="polite" style={label || undefined}>
        {label ? `Radius ${formatLength(radius)}` : ""}
      </p>
    </>
  );
}
