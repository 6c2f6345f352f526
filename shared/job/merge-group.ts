import type { JobNetwork } from "./protocol/types";

/** What the notes read of a layer's edit. */
export interface MergedGroup {
  readonly network: JobNetwork;
  readonly losesBox: boolean;
}
