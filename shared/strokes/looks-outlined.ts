/** The quick test behind the panel's offer. */
import type { VectorNetwork } from "../graph/types";
import type { Steps } from "../steps";
import { paintedShapeOf } from "./outline/blots";
import { weightOf } from "./outline/weight";

/**
 * Whether much of a filled network's outline runs at one width. Its stroke may still be refused for changing the
 * picture.
 */
export function* looksOutlined(network: VectorNetwork): Steps<boolean> {
  const shape = yield* paintedShapeOf(network);
  return shape !== undefined && (yield* weightOf(shape)) !== undefined;
}
