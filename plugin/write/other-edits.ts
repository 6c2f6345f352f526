/**
 * Notices anything besides the merge that enters the undo history, or touches the merged layers. Figma reports the
 * plugin's own edits late and as the user's, so until `settle()` those that look like the merge's are let through.
 */
import type { SelectionReading } from "../read/reading";
import { liesStill, type Siblings } from "./siblings";

/** Longer than Figma is expected to hold back a change. A later report only costs the panel its Undo button. */
export const REPORT_DELAY_MS = 250;

const PLACE = "x y width height rotation relativeTransform";
const AROUND_PROPERTIES = new Set(PLACE.split(" "));
const WRITTEN_PROPERTIES = new Set(
  `${PLACE} vectorNetwork fills strokes strokeCap strokeJoin cornerRadius handleMirroring pluginData`.split(" "),
);
const REPAINTED_PROPERTIES = new Set([
  ...WRITTEN_PROPERTIES,
  ..."fillStyleId strokeStyleId boundVariables strokeWeight strokeAlign strokeMiterLimit".split(" "),
]);

export class OtherEdits {
  seen = false;
  onSeen: () => void = () => {};
  /** The layers that the merge rewrites, and those that it removes or makes. */
  readonly rewritten = new Set<string>();
  readonly replaced = new Set<string>();
  /** Those of the rewritten layers whose paints it changes too. */
  readonly repainted = new Set<string>();
  /** The selection as the merge leaves it. */
  readonly selected: Set<SceneNode>;
  private isSettled = false;

  constructor(
    private readonly reading: SelectionReading,
    private readonly siblings: Siblings,
  ) {
    this.selected = new Set(reading.page.selection);
    this.listen("on");
  }

  settle(): void {
    this.isSettled = true;
  }

  stop(): void {
    this.listen("off");
  }

  hasSelectedElse(): boolean {
    const { selection } = this.reading.page;
    if (!selection.every((node) => this.selected.has(node))) return true;
    const present = new Set(selection);
    // Until the merge is over, a layer that it has made may not be selected yet.
    const mayBeMissing = (node: SceneNode): boolean => node.removed || (!this.isSettled && this.replaced.has(node.id));
    return [...this.selected].some((node) => !present.has(node) && !mayBeMissing(node));
  }

  private listen(method: "on" | "off"): void {
    this.reading.page[method]("nodechange", this.onNodeChange);
    figma[method]("selectionchange", this.onSelectionChange);
    figma[method]("currentpagechange", this.notice);
    figma[method]("stylechange", this.onStyleChange);
  }

  private isEcho(change: NodeChange): boolean {
    // A layer in an instance has the id of its main layer after the last semicolon, and changes with it.
    const id = change.id.slice(change.id.lastIndexOf(";") + 1);
    if (this.isSettled) return false;
    if (this.replaced.has(id)) return true;
    const isWatched = this.reading.watched.has(id);
    // A group goes with its last layer.
    if (change.type !== "PROPERTY_CHANGE") return isWatched && change.type === "DELETE" && change.node.type === "GROUP";
    const written = this.repainted.has(id) ? REPAINTED_PROPERTIES : WRITTEN_PROPERTIES;
    const expected = this.rewritten.has(id) ? written : AROUND_PROPERTIES;
    return change.properties.every((property) => expected.has(property)) && (isWatched || liesStill(this.siblings, id));
  }

  readonly notice = (): void => {
    if (this.seen) return;
    this.seen = true;
    this.onSeen();
  };

  private readonly onNodeChange = ({ nodeChanges }: NodeChangeEvent): void => {
    const isOther = (change: NodeChange): boolean =>
      change.origin === "LOCAL" ? !this.isEcho(change) : this.rewritten.has(change.id) || this.replaced.has(change.id);
    if (!this.seen && nodeChanges.some(isOther)) this.notice();
  };

  /** Selecting may be an undo step of its own. */
  private readonly onSelectionChange = (): void => {
    if (!this.seen && this.hasSelectedElse()) this.notice();
  };

  private readonly onStyleChange = ({ styleChanges }: StyleChangeEvent): void => {
    if (styleChanges.some(({ origin }) => origin === "LOCAL")) this.notice();
  };
}
