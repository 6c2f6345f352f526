/** The library's entry to Live strokes. See docs/live-strokes.md. */
import type { VectorNetwork } from "../graph/types";
import { checkNetwork, checkOptions } from "../network/validate-network";
import { runToEnd } from "../steps";
import { recoverStrokes } from "./recover-strokes";
import type { RecoveredStroke, RecoverStrokeOptions } from "./types";

export type { RecoveredStroke, RecoverStrokeOptions };

/** The stroke that paints what a filled outline does, or undefined if the shape is no stroke of one weight. */
export function recoverStroke<Paint>(
  network: VectorNetwork<Paint>,
  options?: RecoverStrokeOptions,
): RecoveredStroke<Paint> | undefined {
  const { tolerance, source, liveCorners } = options ?? {};
  runToEnd(checkNetwork(network));
  checkOptions({ tolerance, source }, network);
  return runToEnd(recoverStrokes([{ network, options: { tolerance, source, liveCorners } }]))[0];
}
