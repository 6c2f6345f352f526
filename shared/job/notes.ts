/** What a merge does besides removing points, in sentences for the user to read before the click. */
import type { Group } from "./groups";
import type { Part } from "./parts";
import { quoteName } from "./summary";
import type { JobNetwork } from "./types";

/** More sentences of one kind are counted instead. */
const MOST_OF_A_KIND = 3;

function listed(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words[words.length - 1]}` : words[0];
}

function named(parts: readonly Part[]): string {
  const names = parts.slice(0, 2).map(({ layer }) => quoteName(layer.name));
  return parts.length > 2 ? `${names[0]} and ${parts.length - 1} more` : listed(names);
}

function fewOf(sentences: string[], rest: (count: number) => string): string[] {
  if (sentences.length <= MOST_OF_A_KIND) return sentences;
  return [...sentences.slice(0, MOST_OF_A_KIND - 1), rest(sentences.length - MOST_OF_A_KIND + 1)];
}

function styleNote({ survivor, parts }: Group): string | null {
  const { style } = survivor.traits;
  const aspects = new Set<string>();
  const restyled = parts.filter(({ traits }) => {
    const differing = Object.keys(style).filter((aspect) => traits.style[aspect] !== style[aspect]);
    differing.forEach((aspect) => aspects.add(aspect));
    return differing.length > 0;
  });
  if (restyled.length === 0) return null;
  const name = quoteName(survivor.layer.name);
  return `The style of ${name} stays. It replaces the ${listed([...aspects])} of ${named(restyled)}.`;
}

/** Collects the notes of a job, group by group. */
export class Notes {
  private readonly styles: string[] = [];
  private readonly shapes: Part[] = [];
  private readonly filled: Part[] = [];
  private readonly faults: string[] = [];

  addMerged(group: Group, network: JobNetwork): void {
    const { survivor, parts, joints } = group;
    const note = parts.length > 1 && styleNote(group);
    if (note) this.styles.push(note);
    for (const part of parts) if (part.traits.shape) this.shapes.push(part);
    const isClosed = joints.some(({ closes }) => closes);
    if (isClosed && survivor.traits.filled && !network.regions?.length) this.filled.push(survivor);
  }

  addFault({ survivor }: Group, message: string): void {
    this.faults.push(`${quoteName(survivor.layer.name)} is left as it is. ${message}`);
  }

  sentences(apart: ReadonlyMap<Part, string>): string[] {
    const { shapes, filled } = this;
    const sentences = fewOf(this.styles, (count) => `${count} more joined layers each keep one style.`);
    if (shapes.length === 1) sentences.push(`The ${shapes[0].traits.shape} ${named(shapes)} becomes a vector.`);
    if (shapes.length > 1) sentences.push(`${named(shapes)} become vectors.`);
    if (filled.length > 0) sentences.push(`Once closed, ${named(filled)} will be filled.`);
    const reasons = [...apart].map(([part, reason]) => `${named([part])} ${reason}, so it is kept apart.`);
    return sentences.concat(
      fewOf(reasons, (count) => `${count} more layers are kept apart.`),
      fewOf(this.faults, (count) => `${count} more layers are left as they are.`),
    );
  }
}
