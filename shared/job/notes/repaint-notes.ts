/** What Tidy layers and Live strokes do to the layers, and why some outlines stay, for the user to read before Merge. */
import type { Repaint } from "../../scene/edits";
import type { Part } from "../parts";
import type { Note } from "../protocol/types";
import type { LayerNames } from "./layer-names";
import { fewOf, note } from "./sentences";
import { counted, listed } from "./summary";

export class RepaintNotes {
  private readonly removed: Part[] = [];
  private readonly recoloured: Part[] = [];
  private readonly restroked: Part[] = [];
  private readonly outlinesByReason = new Map<string, Part[]>();
  private isTidied = false;

  /** Tidy layers changes something, if only the outline of a layer. */
  addTidied(): void {
    this.isTidied = true;
  }

  addRemoved(part: Part): void {
    this.removed.push(part);
  }

  addRepainted(part: Part, { kind }: Repaint): void {
    (kind === "fill" ? this.recoloured : this.restroked).push(part);
  }

  /** A filled layer that Live strokes leaves as an outline. `reason` can follow its name, such as "is a mask". */
  addOutline(part: Part, reason: string): void {
    const parts = this.outlinesByReason.get(reason) ?? [];
    parts.push(part);
    this.outlinesByReason.set(reason, parts);
  }

  /** Those of the parts whose fill does not become a stroke. */
  stillFilled(parts: readonly Part[]): Part[] {
    const restroked = new Set(this.restroked);
    return parts.filter((part) => !restroked.has(part));
  }

  alsoChanges(): string[] {
    return [
      ...(this.isTidied ? ["layers and colours"] : []),
      ...(this.restroked.length > 0 ? ["fills to strokes"] : []),
    ];
  }

  notes(names: LayerNames): Note[] {
    // The reason is in the singular, so it follows "each" where there are several.
    const outlines = [...this.outlinesByReason].map(([reason, parts]) => {
      const stay = parts.length > 1 ? "stay outlines: each" : "stays an outline: it";
      return note(`${names.some(parts)} ${stay} ${reason}.`, parts);
    });
    return [
      ...this.tidyNotes(),
      ...this.strokeNotes(names),
      ...fewOf(outlines, () => "More layers stay outlines, for other reasons."),
    ];
  }

  private tidyNotes(): Note[] {
    const { removed, recoloured } = this;
    if (!this.isTidied) return [];
    const deeds = [
      ...(removed.length > 0 ? [`removes ${counted(removed.length, "layer")}`] : []),
      ...(recoloured.length > 0 ? [`recolours ${counted(recoloured.length, "layer")}`] : []),
    ];
    const text = `Tidy layers ${deeds.length > 0 ? listed(deeds) : "reshapes layers where they meet"}.`;
    return [note(`${text} The deviation is measured from the tidied shapes.`, [...removed, ...recoloured])];
  }

  private strokeNotes(names: LayerNames): Note[] {
    const { restroked } = this;
    if (restroked.length === 0) return [];
    const become = restroked.length > 1 ? "become strokes" : "becomes a stroke";
    const resize = "Unlike an outline, a stroke keeps its weight when the layer is resized.";
    return [note(`${names.some(restroked)} ${become}. ${resize}`, restroked)];
  }
}
