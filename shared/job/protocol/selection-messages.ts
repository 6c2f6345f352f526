/** A selection crosses to the panel or its worker a few layers at a time, since each side copies a message in one unbroken task. */
import type { Steps } from "../../steps";
import type { SandboxMessage } from "./messages";
import type { Selection, SourceLayer } from "./types";

export type SelectionChunk = Extract<SandboxMessage, { type: "layers" | "selection" }>;

/** The limits of one chunk. Either takes about a frame to receive on a slow machine. */
const MOST_LAYERS = 100;
const MOST_BYTES = 500_000;

export function chunksOf(selection: Selection): SelectionChunk[] {
  const pieces: SelectionChunk[] = [];
  let [from, bytes] = [0, 0];
  selection.layers.forEach(({ network }, index) => {
    if (index > from && (index - from === MOST_LAYERS || bytes + network.length > MOST_BYTES)) {
      pieces.push({ type: "layers", from, layers: selection.layers.slice(from, index) });
      [from, bytes] = [index, 0];
    }
    bytes += network.length;
  });
  return [...pieces, { type: "selection", from, selection: { ...selection, layers: selection.layers.slice(from) } }];
}

export function* sendInPieces(selection: Selection, send: (piece: SelectionChunk) => void): Steps<void> {
  for (const piece of chunksOf(selection)) {
    yield;
    send(piece);
  }
}

export class SelectionGatherer {
  private layers: readonly SourceLayer[] = [];

  /** Null until the last piece. One that starts over drops a selection that was given up half way. */
  add(piece: SelectionChunk): Selection | null {
    const { layers } = piece.type === "layers" ? piece : piece.selection;
    this.layers = this.layers.slice(0, piece.from).concat(layers);
    return piece.type === "layers" ? null : { ...piece.selection, layers: this.layers };
  }
}
