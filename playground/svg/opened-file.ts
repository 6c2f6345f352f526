/** Ties the layers of the simulated host to the elements of the file that they came from. */
import type { HostDocument, LayerSpec } from "../host";
import { type LayerState, rewriteFile, type Rewritten } from "./rewrite-file";
import type { SourceFile } from "./source-file";

/** The plugin keeps the box of a layer whose size is bound to a variable, and joins it to no other. */
const BOUND_SIZE = { boundVariables: { width: { type: "VARIABLE_ALIAS", id: "box" } } };

export class OpenedFile {
  private asOpened: ReturnType<HostDocument["layers"]> = [];

  constructor(private readonly source: SourceFile) {}

  /** What makes the plugin spare all that goes by a layer in the file, and that the host does not know of. */
  guardsOf(layer: number): LayerSpec {
    const { isLocked, figure } = this.source.origins[layer];
    return { locked: isLocked, ...(figure?.keepsBox && BOUND_SIZE) };
  }

  /** Call it once the file's layers are all that the current page holds. */
  remember(host: HostDocument): void {
    this.asOpened = host.layers();
  }

  rewrite(host: HostDocument, room: number): Rewritten {
    const drawings = new Map(host.drawings().map((drawing) => [drawing.layer.id, drawing]));
    const states = this.asOpened.map(({ id, fills, vectorNetwork }): LayerState => {
      const [now, fill] = [drawings.get(id), fills.length > 0 ? JSON.stringify(fills) : ""];
      return now?.layer.vectorNetwork === vectorNetwork ? { fill } : { fill, network: now?.network ?? null };
    });
    return rewriteFile(this.source, states, room);
  }
}
