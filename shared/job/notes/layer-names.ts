/** Names layers in a sentence. Imported art calls them all "path", so a name that several share gets a place too. */
import type { Bounds } from "../../geometry/cubic";
import { NO_BOUNDS, unite } from "../../graph/bounds";
import { clamp } from "../../numeric/clamp";
import type { Part } from "../parts";
import { formatCount, listed, quoteName } from "./summary";

/** The thirds of the selection's box, by row and column. */
const PLACES = [
  ["at the top left", "at the top", "at the top right"],
  ["on the left", "in the middle", "on the right"],
  ["at the bottom left", "at the bottom", "at the bottom right"],
];

function third(at: number, from: number, to: number): number {
  return to > from ? clamp(Math.floor((3 * (at - from)) / (to - from)), 0, 2) : 1;
}

/** Such as "“A” and “B”", "“A” and 4 more" or "3 layers named “path”". */
export function nameAll(names: readonly string[]): string {
  const first = quoteName(names[0]);
  if (names.length > 1 && names.every((name) => name === names[0]))
    return `${formatCount(names.length)} layers named ${first}`;
  return names.length > 2 ? `${first} and ${formatCount(names.length - 1)} more` : listed(names.map(quoteName));
}

function ordinal(count: number): string {
  const isTeen = Math.floor(count / 10) % 10 === 1;
  return formatCount(count) + ((!isTeen && ["st", "nd", "rd"][(count % 10) - 1]) || "th");
}

export class LayerNames {
  /** By the name as it is shown, since long names that differ only in the middle read the same. */
  private readonly uses = new Map<string, number>();
  /** Each part's rank among those of its name, from the front, as Figma's layer list has them. */
  private readonly ranks = new Map<Part, number>();
  private readonly all: Bounds = NO_BOUNDS;

  constructor(parts: readonly Part[]) {
    for (const part of [...parts].sort((a, b) => b.index - a.index)) {
      const name = quoteName(part.layer.name);
      const rank = (this.uses.get(name) ?? 0) + 1;
      this.uses.set(name, rank);
      this.ranks.set(part, rank);
      this.all = unite(this.all, part.bounds);
    }
  }

  /** Such as "“Logo”", "“path” at the top left" or, for one that spans the selection, its rank in the layer list. */
  one(part: Part): string {
    const name = quoteName(part.layer.name);
    if (this.uses.get(name) === 1) return name;
    const { minX, minY, maxX, maxY } = part.bounds;
    const row = (y: number): number => third(y, this.all.minY, this.all.maxY);
    const column = (x: number): number => third(x, this.all.minX, this.all.maxX);
    const isEverywhere = row(maxY) - row(minY) === 2 && column(maxX) - column(minX) === 2;
    if (isEverywhere) return `${name} (${ordinal(this.ranks.get(part) ?? 1)} in the layer list)`;
    return `${name} ${PLACES[row((minY + maxY) / 2)][column((minX + maxX) / 2)]}`;
  }

  some(parts: readonly Part[]): string {
    return parts.length === 1 ? this.one(parts[0]) : nameAll(parts.map(({ layer }) => layer.name));
  }
}

/** For words that follow a layer's name and end with that of another layer, which may be the same. */
export function tellApart({ layer }: Part, words: string): string {
  const name = quoteName(layer.name);
  return words.endsWith(name) ? `${words.slice(0, -name.length)}another layer of that name` : words;
}
