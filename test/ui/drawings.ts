/** Small drawings whose answers can be worked out by hand, as networks and as the selections that the panel gets. */
import { translation } from "../../playground/host/geometry";
import { cubicBounds, longerSide } from "../../shared/geometry/cubic";
import type { VectorNetwork } from "../../shared/graph/types";
import { packNetwork } from "../../shared/job/protocol/packed-network";
import type { Selection, SourceLayer } from "../../shared/job/protocol/types";
import { artworkOf } from "../../ui/model/artwork";
import { polyline as polylineOfPoints } from "../plugin/drivers/art";

type Place = readonly [x: number, y: number];

export function polyline(places: readonly Place[], closed = false): VectorNetwork {
  const points = places.map(([x, y]) => ({ x, y }));
  return polylineOfPoints(points, closed);
}

/** Chords of the circle of radius 100 around the origin, between two angles in degrees. */
export function arc(count: number, from = 0, to = 180): VectorNetwork {
  const angles = Array.from({ length: count + 1 }, (_, index) => from + ((to - from) * index) / count);
  const closed = to - from === 360;
  const places = angles.map((angle): Place => {
    return [100 * Math.cos((angle * Math.PI) / 180), 100 * Math.sin((angle * Math.PI) / 180)];
  });
  return polyline(closed ? places.slice(0, -1) : places, closed);
}

/** The layers are "layer-0", "layer-1" and so on, and lie on the canvas as they are drawn. */
export function selectionOf(networks: readonly VectorNetwork[], revision = 1): Selection {
  const layers = networks.map((network, index): SourceLayer => {
    return {
      id: `layer-${index}`,
      name: `Layer ${index}`,
      network: packNetwork(network),
      transform: translation(0, 0),
    };
  });
  return { revision, layers, skipped: [], size: longerSide(cubicBounds(artworkOf(layers).cubics)) };
}

/**
 * In One curve, where no degree can follow these ripples and Auto tries many, far more work than a test waits for.
 * The rows share one network, to be quick to send.
 */
export function longJob(pointsPerRow = 2000): Selection {
  const row = selectionOf([polyline(Array.from({ length: pointsPerRow }, (_, x) => [x, 40 * Math.sin(x / 4)]))]);
  const layers = Array.from({ length: 100 }, (_, index) => {
    return { ...row.layers[0], id: `row-${index}`, transform: translation(0, 10 * index) };
  });
  return { ...row, layers };
}
