/** Makes notes of sentences, and keeps their number small. */
import type { Part } from "../parts";
import type { Note } from "../protocol/types";

/** More sentences of one kind are counted instead. */
const MOST_OF_A_KIND = 3;

export function note(text: string, parts: readonly Part[]): Note {
  return { text, layerIds: parts.map(({ layer }) => layer.id) };
}

function together(text: string, notes: readonly Note[]): Note {
  const ids = new Set<string>();
  for (const { layerIds } of notes) for (const id of layerIds) ids.add(id);
  return { text, layerIds: [...ids] };
}

/** Layers of one name and place can get the same sentence, which is said once. */
export function fewOf(notes: readonly Note[], rest: (count: number) => string): Note[] {
  const texts = [...new Set(notes.map(({ text }) => text))];
  const shown = texts.length <= MOST_OF_A_KIND ? texts : texts.slice(0, MOST_OF_A_KIND - 1);
  const withText = (text: string): Note[] => notes.filter((other) => other.text === text);
  const others = notes.filter(({ text }) => !shown.includes(text));
  const few = shown.map((text) => together(text, withText(text)));
  return others.length > 0 ? [...few, together(rest(others.length), others)] : few;
}
