/** Keeps the panel supplied with the selection, under a new revision whenever a job would come out differently. */
import { MergeError } from "../../shared/errors";
import { sendInPieces } from "../../shared/job/protocol/selection-messages";
import type { Selection } from "../../shared/job/protocol/types";
import type { LayerOutline } from "../read/outline";
import { isSameReading, type SelectionReading, readSelection, selectionOf } from "../read/reading";
import { Cancelled, inSlices } from "../slices";
import { send } from "../window";
import { describeError } from "../words";

/** A reading that takes longer than this is announced, so that the old preview does not pass for the new. */
const ANNOUNCE_AFTER_MS = 100;
/** A layer that is being dragged changes these many times a second, and keeps its geometry. */
const PLACE_PROPERTIES = new Set(["x", "y", "rotation", "relativeTransform", "name"]);
/** A layer that is removed in a pause can make a reading throw. The next one does not meet it. */
const READ_ATTEMPTS = 3;

export class SelectionFeed {
  /** What the panel was last sent. */
  shown: { readonly reading: SelectionReading; readonly selection: Selection } | null = null;
  private page = figma.currentPage;
  private outlines = new Map<string, LayerOutline>();
  /** The layers that have changed during the reading under way; null if there is none. */
  private changedMeanwhile: Set<string> | null = null;
  private isDue = false;
  private isHeld = false;
  /** The panel is waiting for a selection, even if it is the same. */
  private isOwed = false;
  private ticket = 0;
  private revision = 0;

  constructor() {
    this.page.on("nodechange", this.onNodeChange);
    figma.on("selectionchange", () => this.restart());
    figma.on("currentpagechange", () => {
      if (!this.page.removed) this.page.off("nodechange", this.onNodeChange);
      this.page = figma.currentPage;
      this.page.on("nodechange", this.onNodeChange);
      this.outlines.clear();
      this.restart();
    });
  }

  /** Sends nothing while the sandbox itself edits the document. */
  hold(): void {
    this.isHeld = true;
    this.ticket++;
  }

  /** Reads all anew and sends it. With `asNew` the revision changes even if the selection has not. */
  resume(asNew: boolean): void {
    this.isHeld = false;
    this.isOwed = true;
    this.outlines.clear();
    if (asNew) this.shown = null;
    this.restart();
  }

  private restart(isQuiet = false): void {
    if (!this.isHeld) void this.refresh(++this.ticket, isQuiet);
  }

  private readonly onNodeChange = ({ nodeChanges }: NodeChangeEvent): void => {
    const reading = this.shown?.reading;
    for (const change of nodeChanges) {
      const properties = change.type === "PROPERTY_CHANGE" ? change.properties : null;
      if (!properties?.every((property) => PLACE_PROPERTIES.has(property))) {
        this.outlines.delete(change.id);
        this.changedMeanwhile?.add(change.id);
      }
      // A layer that is new, or newly placed, may be in a selected group; a new mask may cover the selection.
      const mayJoin = !properties || properties.includes("parent") || properties.includes("isMask");
      this.isDue ||=
        mayJoin ||
        this.changedMeanwhile !== null ||
        !reading ||
        reading.watched.has(change.id) ||
        reading.nearby.has(change.id);
    }
    // A reading under way may finish: in a busy file it would otherwise never get to.
    if (this.isDue && !this.changedMeanwhile) this.restart(true);
  };

  private async refresh(ticket: number, isQuiet: boolean, attempt = 1): Promise<void> {
    let announceAt = isQuiet ? Infinity : Date.now() + ANNOUNCE_AFTER_MS;
    const afterPause = (): void => {
      if (ticket !== this.ticket) throw new Cancelled();
      if (Date.now() < announceAt) return;
      announceAt = Infinity;
      this.isOwed = true;
      send({ type: "reading" });
    };
    const changed = (this.changedMeanwhile = new Set());
    this.isDue = false;
    try {
      const { page, outlines, shown } = this;
      const reading = await inSlices(readSelection(page, page.selection, { outlines }), afterPause);
      const isSame = shown !== null && (await inSlices(isSameReading(shown.reading, reading), afterPause));
      const selection = isSame ? shown.selection : await inSlices(selectionOf(reading, ++this.revision), afterPause);
      if (ticket !== this.ticket) return;
      const current = reading.layers.filter(({ source }) => !changed.has(source.id));
      this.outlines = new Map(current.map(({ source, outline }) => [source.id, outline]));
      this.shown = { reading, selection };
      this.isOwed ||= !isSame;
      if (this.isOwed) await inSlices(sendInPieces(selection, send), afterPause);
      if (ticket !== this.ticket) return;
      this.isOwed = false;
    } catch (error) {
      if (ticket !== this.ticket) return;
      const isRefusal = error instanceof MergeError;
      if (!isRefusal && attempt < READ_ATTEMPTS) return this.refresh(ticket, isQuiet, attempt + 1);
      this.shown = null;
      send({ type: "selection", from: 0, selection: { revision: ++this.revision, layers: [], skipped: [], size: 0 } });
      send({
        type: "failed",
        message: `${isRefusal ? "" : "The selection could not be read. "}${describeError(error)}`,
      });
    }
    this.changedMeanwhile = null;
    if (this.isDue) this.restart(true);
  }
}
