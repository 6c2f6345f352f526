/** What a merge does besides removing points, in sentences for the user to read before the click. */
import type { Group, Grouping } from "../join/groups";
import type { Passing } from "../join/stacking";
import type { Part } from "../parts";
import type { Attachment, JobNetwork, JobResult, Note, Selection, Settings } from "../protocol/types";
import { copyNotes } from "./kept-copy-notes";
import { LayerNames, tellApart } from "./layer-names";
import { RepaintNotes } from "./repaint-notes";
import { fewOf, note } from "./sentences";
import { counted, listed, quoteName } from "./summary";

/** What a vector cannot do in place of these shapes. Any other shape loses only a handle or two. */
const LIVE_SHAPES: Readonly<Record<string, string>> = { text: "live text", "boolean operation": "boolean operation" };

/** All that the panel shows of a result before Merge. */
export function notesBeforeMerge(selection: Selection, { keepCopy }: Settings, result: JobResult): Note[] {
  const notes = result.notes.map((text, index) => ({ text, layerIds: result.noteLayers[index] }));
  const copies = keepCopy ? copyNotes(selection.layers, result) : [];
  return [...notes, ...fewOf(copies, () => "More copies will lie where they disturb no other layer.")];
}

function passingNote({ part, other, goesBehind }: Passing, names: LayerNames): Note {
  const passes = tellApart(part, `${goesBehind ? "goes behind" : "comes in front of"} ${quoteName(other.name)}`);
  return { text: `${names.one(part)} ${passes}.`, layerIds: [part.layer.id, ...(other.id ? [other.id] : [])] };
}

function moveNote(part: Part, survivor: Part, names: LayerNames): Note {
  const [from, to] = [part, survivor].map(({ traits: { frame } }) => (frame ? quoteName(frame.name) : "the page"));
  const moves = `moves from ${from} to ${from === to ? "another frame of that name" : to}`;
  return note(`The art of ${names.one(part)} ${moves}.`, [part]);
}

/** Collects the notes of a job, group by group. */
export class Notes {
  readonly repaints = new RepaintNotes();
  private readonly joined: Group[] = [];
  private readonly joinedParts = new Set<Part>();
  /** For each group in the document, how many of its layers go. */
  private readonly leaving = new Map<string, number>();
  private readonly gone = new Set<string>();
  private emptiedGroups = 0;
  private readonly styles: { survivor: Part; restyled: Part[]; aspects: string[] }[] = [];
  private readonly moves: { part: Part; survivor: Part }[] = [];
  private readonly shapes: Part[] = [];
  private readonly filled: Part[] = [];
  private readonly resized: Part[] = [];
  private readonly faults: { group: Group; message: string }[] = [];
  private readonly alsoChanges = new Set<string>();

  addMerged(group: Group, { network, losesBox }: { network: JobNetwork; losesBox: boolean }): void {
    const { survivor, parts, joints } = group;
    if (parts.length > 1) this.addJoined(group);
    for (const part of parts) {
      const { shape, keepsBox } = part.traits;
      if (shape) this.shapes.push(part);
      if (shape && shape in LIVE_SHAPES) this.alsoChanges.add(LIVE_SHAPES[shape]);
      if (keepsBox && (losesBox || parts.length > 1)) this.resized.push(part);
    }
    const isClosed = joints.some(({ closes }) => closes);
    if (isClosed && survivor.traits.filled && !network.regions?.length) this.filled.push(survivor);
  }

  addFault(group: Group, message: string): void {
    this.faults.push({ group, message });
  }

  finish({
    groups,
    apart,
    arrowheads,
    unlike,
    passings,
  }: Grouping): Pick<JobResult, "notes" | "noteLayers" | "alsoChanges" | "unlikeLayers"> {
    const parts: Part[] = [];
    for (const group of groups) for (const part of group.parts) parts.push(part);
    const names = new LayerNames(parts);
    const passed = passings.filter(({ part }) => this.joinedParts.has(part)).map((one) => passingNote(one, names));
    if (passed.length > 0) this.alsoChanges.add("layer order");
    const moves = this.moves.map(({ part, survivor }) => moveNote(part, survivor, names));
    const reasons = [...apart].map(([part, { reason, otherId }]) => ({
      text: `${names.one(part)} ${tellApart(part, reason)}, so it is kept apart.`,
      layerIds: [part.layer.id, ...(otherId ? [otherId] : [])],
    }));
    const faults = this.faults.map(({ group, message }) =>
      note(`${names.one(group.survivor)} is left as it is. ${message}`, group.parts),
    );
    const notes = [
      ...this.repaints.notes(names),
      ...this.layerNotes(),
      ...fewOf(this.styleNotes(names), (count) => `${count} more joined layers each keep one style.`),
      ...fewOf(moves, (count) => `${count} more layers change their frame.`),
      ...this.attachmentNotes(),
      ...fewOf(passed, (count) => `${count} more layers change what they cover.`),
      ...this.shapeNotes(names),
      ...this.paintNotes(names),
      ...fewOf(reasons, (count) => `${count} more layers are kept apart.`),
      ...(arrowheads.length > 0
        ? [note(`An end with an arrowhead is not joined, in ${names.some(arrowheads)}.`, arrowheads)]
        : []),
      ...fewOf(faults, (count) => `${count} more layers are left as they are.`),
    ];
    return {
      notes: notes.map(({ text }) => text),
      noteLayers: notes.map(({ layerIds }) => layerIds),
      alsoChanges: [...this.repaints.alsoChanges(), ...this.alsoChanges],
      ...(unlike.length > 0 && {
        unlikeLayers: note(`${names.some(unlike)} look different, so they are not joined.`, unlike),
      }),
    };
  }

  private addJoined(group: Group): void {
    const { survivor, parts } = group;
    this.joined.push(group);
    for (const part of parts) {
      this.joinedParts.add(part);
      if (part !== survivor) this.remove(part);
      if (part.traits.frame?.id === survivor.traits.frame?.id) continue;
      this.moves.push({ part, survivor });
      this.alsoChanges.add("frames");
    }
    const { style } = survivor.traits;
    const aspects = new Set<string>();
    const restyled = parts.filter(({ traits }) => {
      const differing = Object.keys(style).filter((aspect) => traits.style[aspect] !== style[aspect]);
      differing.forEach((aspect) => aspects.add(aspect));
      return differing.length > 0;
    });
    if (restyled.length === 0) return;
    aspects.forEach((aspect) => this.alsoChanges.add(aspect));
    this.styles.push({ survivor, restyled, aspects: [...aspects] });
  }

  /** A group goes with its last layer. */
  private remove({ layer, traits }: Part): void {
    this.gone.add(layer.id);
    for (const { id, size } of traits.groups) {
      this.leaving.set(id, (this.leaving.get(id) ?? 0) + 1);
      if (this.leaving.get(id) !== size) return;
      this.gone.add(id);
      this.emptiedGroups++;
    }
  }

  private layerNotes(): Note[] {
    const { joined, emptiedGroups } = this;
    if (joined.length === 0) return [];
    const absorbed = this.gone.size - emptiedGroups;
    const into = joined.length === 1 ? `one, ${quoteName(joined[0].survivor.layer.name)}` : joined.length;
    const groups = emptiedGroups > 0 ? ` and ${counted(emptiedGroups, "emptied group")}` : "";
    const going = `${counted(absorbed, "layer")}${groups} ${this.gone.size === 1 ? "goes" : "go"}`;
    return [note(`${absorbed + joined.length} layers become ${into}: ${going}.`, [...this.joinedParts])];
  }

  private styleNotes(names: LayerNames): Note[] {
    return this.styles.map(({ survivor, restyled, aspects }) => {
      const replaced = `the ${listed(aspects)} of ${names.some(restyled)}`;
      return note(`The style of ${names.one(survivor)} stays. It replaces ${replaced}.`, [survivor, ...restyled]);
    });
  }

  /** Only Combine lets art leave or enter a layer that something hangs on. */
  private attachmentNotes(): Note[] {
    const byHolder = new Map<string, { text: string; parts: Part[] }>();
    const add = ({ id, name, things }: Attachment, fate: string, part: Part): void => {
      things.forEach((thing) => this.alsoChanges.add(thing.replace(/^an? /, "")));
      const parts = byHolder.get(id)?.parts ?? [];
      parts.push(part);
      byHolder.set(id, { text: `${quoteName(name)} has ${listed(things)}, which ${fate}.`, parts });
    };
    const lacking = (part: Part, other: Part): Attachment[] =>
      part.traits.attachments.filter(({ id }) => !other.traits.attachments.some((shared) => shared.id === id));
    for (const { survivor, parts } of this.joined) {
      for (const part of parts) {
        for (const left of lacking(part, survivor)) {
          add(left, this.gone.has(left.id) ? "will be lost" : "will no longer take in all of its art", part);
        }
        for (const entered of lacking(survivor, part)) add(entered, "will take in all of the combined art", survivor);
      }
    }
    const each = [...byHolder.values()].map(({ text, parts }) => note(text, parts));
    const notes = fewOf(each, (count) => `${count} more layers lose or gain such things.`);
    const overridden = [...new Set([...this.joinedParts, ...this.shapes])].filter(({ traits }) => traits.isInComponent);
    if (overridden.length === 0) return notes;
    this.alsoChanges.add("overrides");
    const text = "Instances of the component lose their overrides of the layers that go or become vectors.";
    return [...notes, note(text, overridden)];
  }

  private shapeNotes(names: LayerNames): Note[] {
    const { shapes } = this;
    if (shapes.length === 0) return [];
    const named = names.some(shapes);
    if (shapes.length === 1) return [note(`The ${shapes[0].traits.shape} ${named} becomes a vector.`, shapes)];
    const kinds = [...new Set(shapes.map(({ traits }) => LIVE_SHAPES[traits.shape ?? ""]))].filter(Boolean);
    return [
      note(`${named} become vectors${kinds.length > 0 ? `, and no ${kinds.join(" or ")} is left` : ""}.`, shapes),
    ];
  }

  private paintNotes(names: LayerNames): Note[] {
    const placed = this.resized.filter(({ traits }) => traits.isPlacedByLayout);
    const painted = this.resized.filter(({ traits }) => !traits.isPlacedByLayout);
    const kinds: [Part[], string, (named: string) => string][] = [
      [this.repaints.stillFilled(this.filled), "fill", (named) => `Once closed, ${named} will be filled.`],
      [
        placed,
        "layout",
        (named) => `The box of ${named} changes, so auto layout will shift the art and its neighbours.`,
      ],
      [painted, "box", (named) => `The box of ${named} changes, and a paint, variable or repeat goes by it.`],
    ];
    const due = kinds.filter(([parts]) => parts.length > 0);
    for (const [, change] of due) this.alsoChanges.add(change);
    return due.map(([parts, , sentence]) => note(sentence(names.some(parts)), parts));
  }
}
