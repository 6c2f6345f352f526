/** What a merge does besides removing points, in sentences for the user to read before the click. */
import type { Group, Grouping } from "./groups";
import type { MergedGroup } from "./merge-group";
import type { Part } from "./parts";
import type { Passing } from "./stacking";
import { counted, listed, quoteName } from "./summary";
import type { Attachment, JobResult } from "./types";

/** More sentences of one kind are counted instead. */
const MOST_OF_A_KIND = 3;
/** What a vector cannot do in place of these shapes. Any other shape loses only a handle or two. */
const LIVE_SHAPES: Readonly<Record<string, string>> = { text: "live text", "boolean operation": "boolean operation" };

function named(parts: readonly Part[]): string {
  const names = parts.slice(0, 2).map(({ layer }) => quoteName(layer.name));
  return parts.length > 2 ? `${names[0]} and ${parts.length - 1} more` : listed(names);
}

function fewOf(sentences: string[], rest: (count: number) => string): string[] {
  if (sentences.length <= MOST_OF_A_KIND) return sentences;
  return [...sentences.slice(0, MOST_OF_A_KIND - 1), rest(sentences.length - MOST_OF_A_KIND + 1)];
}

function passingNote({ part, other, goesBehind }: Passing): string {
  return `${named([part])} ${goesBehind ? "goes behind" : "comes in front of"} ${quoteName(other.name)}.`;
}

function moveNote(part: Part, survivor: Part): string {
  const [from, to] = [part, survivor].map(({ traits: { frame } }) => (frame ? quoteName(frame.name) : "the page"));
  return `The art of ${named([part])} moves from ${from} to ${to}.`;
}

/** Collects the notes of a job, group by group. */
export class Notes {
  private readonly joined: Group[] = [];
  private readonly joinedParts = new Set<Part>();
  /** For each group in the document, how many of its layers go. */
  private readonly leaving = new Map<string, number>();
  private readonly gone = new Set<string>();
  private emptiedGroups = 0;
  private readonly styles: string[] = [];
  private readonly moves: string[] = [];
  private readonly shapes: Part[] = [];
  private readonly filled: Part[] = [];
  private readonly resized: Part[] = [];
  private readonly faults: string[] = [];
  private readonly alsoChanges = new Set<string>();

  addMerged(group: Group, { network, losesBox }: MergedGroup): void {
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

  addFault({ survivor }: Group, message: string): void {
    this.faults.push(`${quoteName(survivor.layer.name)} is left as it is. ${message}`);
  }

  finish({ apart, arrowheads, passings }: Grouping): Pick<JobResult, "notes" | "alsoChanges"> {
    const passed = passings.filter(({ part }) => this.joinedParts.has(part));
    if (passed.length > 0) this.alsoChanges.add("layer order");
    const reasons = [...apart].map(([part, reason]) => `${named([part])} ${reason}, so it is kept apart.`);
    const notes = [
      ...this.layerNotes(),
      ...fewOf(this.styles, (count) => `${count} more joined layers each keep one style.`),
      ...fewOf(this.moves, (count) => `${count} more layers change their frame.`),
      ...this.attachmentNotes(),
      ...fewOf(passed.map(passingNote), (count) => `${count} more layers change what they cover.`),
      ...this.shapeNotes(),
      ...this.paintNotes(),
      ...fewOf(reasons, (count) => `${count} more layers are kept apart.`),
      ...(arrowheads.length > 0 ? [`An end with an arrowhead is not joined, in ${named(arrowheads)}.`] : []),
      ...fewOf(this.faults, (count) => `${count} more layers are left as they are.`),
    ];
    return { notes, alsoChanges: [...this.alsoChanges] };
  }

  private addJoined(group: Group): void {
    const { survivor, parts } = group;
    this.joined.push(group);
    for (const part of parts) {
      this.joinedParts.add(part);
      if (part !== survivor) this.remove(part);
      if (part.traits.frame?.id === survivor.traits.frame?.id) continue;
      this.moves.push(moveNote(part, survivor));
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
    const replaced = `the ${listed([...aspects])} of ${named(restyled)}`;
    this.styles.push(`The style of ${named([survivor])} stays. It replaces ${replaced}.`);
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

  private layerNotes(): string[] {
    const { joined, emptiedGroups } = this;
    if (joined.length === 0) return [];
    const absorbed = this.gone.size - emptiedGroups;
    const into = joined.length === 1 ? `one, ${named([joined[0].survivor])}` : joined.length;
    const groups = emptiedGroups > 0 ? ` and ${counted(emptiedGroups, "emptied group")}` : "";
    const going = `${counted(absorbed, "layer")}${groups} ${this.gone.size === 1 ? "goes" : "go"}`;
    return [`${absorbed + joined.length} layers become ${into}: ${going}.`];
  }

  /** Only Combine lets art leave or enter a layer that something hangs on. */
  private attachmentNotes(): string[] {
    const sentences = new Map<string, string>();
    const add = ({ id, name, things }: Attachment, fate: string): void => {
      things.forEach((thing) => this.alsoChanges.add(thing.replace(/^an? /, "")));
      sentences.set(id, `${quoteName(name)} has ${listed(things)}, which ${fate}.`);
    };
    const lacking = (part: Part, other: Part): Attachment[] =>
      part.traits.attachments.filter(({ id }) => !other.traits.attachments.some((shared) => shared.id === id));
    for (const { survivor, parts } of this.joined) {
      for (const part of parts) {
        for (const left of lacking(part, survivor)) {
          add(left, this.gone.has(left.id) ? "will be lost" : "will no longer take in all of its art");
        }
        for (const entered of lacking(survivor, part)) add(entered, "will take in all of the combined art");
      }
    }
    const notes = fewOf([...sentences.values()], (count) => `${count} more layers lose or gain such things.`);
    const replacesLayers = this.joined.some(({ survivor }) => survivor.traits.isInComponent);
    if (!replacesLayers && !this.shapes.some(({ traits }) => traits.isInComponent)) return notes;
    this.alsoChanges.add("overrides");
    return [...notes, "Instances of the component lose their overrides of the layers that go or become vectors."];
  }

  private shapeNotes(): string[] {
    const { shapes } = this;
    if (shapes.length === 0) return [];
    if (shapes.length === 1) return [`The ${shapes[0].traits.shape} ${named(shapes)} becomes a vector.`];
    const kinds = [...new Set(shapes.map(({ traits }) => LIVE_SHAPES[traits.shape ?? ""]))].filter(Boolean);
    return [`${named(shapes)} become vectors${kinds.length > 0 ? `, and no ${kinds.join(" or ")} is left` : ""}.`];
  }

  private paintNotes(): string[] {
    const placed = this.resized.filter(({ traits }) => traits.isPlacedByLayout);
    const painted = this.resized.filter(({ traits }) => !traits.isPlacedByLayout);
    const kinds: [Part[], string, (names: string) => string][] = [
      [this.filled, "fill", (names) => `Once closed, ${names} will be filled.`],
      [
        placed,
        "layout",
        (names) => `The box of ${names} changes, so auto layout will shift the art and its neighbours.`,
      ],
      [painted, "box", (names) => `The box of ${names} changes, and a paint, variable or repeat goes by it.`],
    ];
    const due = kinds.filter(([parts]) => parts.length > 0);
    for (const [, change] of due) this.alsoChanges.add(change);
    return due.map(([parts, , sentence]) => sentence(named(parts)));
  }
}
