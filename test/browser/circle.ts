/** Measures merged art against the circle that `arc` samples, so that no expected value comes from the fitter. */
import { cubicOf, pointAt } from "../../playground/host/geometry";
import type { VectorNetwork } from "../../shared/graph/types";

const RADIUS = 100;
const SAMPLES = 64;

/** The farthest that a network is from the circle. */
export function distanceFromCircle(network: VectorNetwork): number {
  const distances = network.segments.flatMap((segment) => {
    const cubic = cubicOf(network, segment);
    return Array.from({ length: SAMPLES + 1 }, (_, index) => {
      const { x, y } = pointAt(cubic, index / SAMPLES);
      return Math.abs(Math.hypot(x, y) - RADIUS);
    });
  });
  return Math.max(...distances);
}

/** How far inside the circle the middle of a chord lies, for a chord over this many degrees. */
export function sagitta(degrees: number): number {
  return RADIUS * (1 - Math.cos((degrees * Math.PI) / 360));
}

/** The angles, in whole degrees from 0 to 359, at which a network has a point of an arc with a point to each degree. */
export function anglesKept({ vertices }: VectorNetwork): number[] {
  const angles = vertices.flatMap(({ x, y }) => {
    const angle = Math.round((Math.atan2(y, x) * 180) / Math.PI);
    const radians = (angle * Math.PI) / 180;
    const isKept = Math.hypot(x - RADIUS * Math.cos(radians), y - RADIUS * Math.sin(radians)) < 1e-4;
    return isKept ? [(angle + 360) % 360] : [];
  });
  return angles.sort((a, b) => a - b);
}

export function anglesBetween(from: number, to: number): number[] {
  return Array.from({ length: to - from + 1 }, (_, index) => from + index);
}
