/** Spells subpaths in few letters, without changing a number: each command absolute or relative, whichever is shorter. */
import { type Command, decimalsOf, endsOnStart, roundTo, type Subpath } from "./subpath";

/** The values of an arc before its end point: radii, rotation and flags. */
const ARC_SHAPE = 5;

export function spell(value: number): string {
  return String(value).replace(/^(-?)0\./, "$1.");
}

/** A sign or a second point starts a new number by itself. */
function gapBetween(last: string, next: string): string {
  return last === "" || next[0] === "-" || (next[0] === "." && /\.\d+$/.test(last)) ? "" : " ";
}

class PathCursor {
  text = "";
  /** The letter that numbers would repeat, and the number written last. */
  private implied = "";
  private last = "";

  /** Writes the shortest of several spellings of one command. */
  write(...spellings: [letter: string, values: readonly number[]][]): void {
    const written = spellings.map(([letter, values]) => {
      let [text, last] = letter === this.implied ? ["", this.last] : [letter, ""];
      for (const number of values.map(spell)) [text, last] = [text + gapBetween(last, number) + number, number];
      return { letter, text, last };
    });
    const { letter, text, last } = written.reduce((best, next) => (next.text.length < best.text.length ? next : best));
    this.text += text;
    this.last = last;
    this.implied = letter === "M" ? "L" : letter;
  }
}

/** The command as H, V, S or T, where one of them says the same. */
function shorthand(
  command: Command,
  x: number,
  y: number,
  before: Command | undefined,
  decimals: number,
): [string, readonly number[]] {
  const { letter, values } = command;
  if (letter === "L")
    return values[1] === y ? ["H", [values[0]]] : values[0] === x ? ["V", [values[1]]] : [letter, values];
  if (letter === "A") return [letter, values];
  const [handleX, handleY] = before?.letter === letter ? before.values.slice(-4) : [x, y];
  const isMirrored =
    roundTo(2 * x - handleX, decimals) === values[0] && roundTo(2 * y - handleY, decimals) === values[1];
  return isMirrored ? [letter === "C" ? "S" : "T", values.slice(2)] : [letter, values];
}

/** Without the last line, if closing draws that anyway. */
function drawnCommands(subpath: Subpath): readonly Command[] {
  const { commands, closed } = subpath;
  const isImplied =
    closed && commands.length > 1 && commands[commands.length - 1].letter === "L" && endsOnStart(subpath);
  return isImplied ? commands.slice(0, -1) : commands;
}

function writeSubpath(subpath: Subpath, decimals: number): string {
  const pen = new PathCursor();
  let { x, y } = subpath;
  pen.write(["M", [x, y]]);
  const commands = drawnCommands(subpath);
  for (const [index, command] of commands.entries()) {
    const [letter, values] = shorthand(command, x, y, commands[index - 1], decimals);
    const first = letter === "A" ? ARC_SHAPE : 0;
    const relative = values.map((value, at) =>
      at < first ? value : roundTo(value - (letter === "V" || (at - first) & 1 ? y : x), decimals),
    );
    [x, y] = command.values.slice(-2);
    // A renderer's sum of relative steps would miss the start by a hair, and a stroke would show a join there.
    if (subpath.closed && index > 0 && x === subpath.x && y === subpath.y) pen.write([letter, values]);
    else pen.write([letter.toLowerCase(), relative], [letter, values]);
  }
  return subpath.closed ? `${pen.text}z` : pen.text;
}

/** A subpath that stayed keeps the source's spelling where that is shorter, and still means the same. */
export function writePathData(subpaths: readonly Subpath[]): string {
  const decimals = decimalsOf(subpaths);
  let [data, x, y] = ["", 0, 0];
  for (const subpath of subpaths) {
    const { spelling, commands, closed } = subpath;
    const text = writeSubpath(subpath, decimals);
    const holds = spelling && (spelling.text[0] === "M" || (spelling.x === x && spelling.y === y));
    data += holds && spelling.text.length < text.length ? spelling.text.replace(/\s/g, " ") : text;
    [x, y] = closed || commands.length === 0 ? [subpath.x, subpath.y] : commands[commands.length - 1].values.slice(-2);
  }
  return data;
}

/** The `points` of a polygon or polyline, if the subpaths are one that has only lines. */
export function writePoints(subpaths: readonly Subpath[]): string | undefined {
  const [subpath] = subpaths;
  if (subpaths.length !== 1 || subpath.commands.some(({ letter }) => letter !== "L")) return undefined;
  const points = [[subpath.x, subpath.y], ...drawnCommands(subpath).map(({ values }) => values)];
  return points.map((point) => point.map(spell).join(",")).join(" ");
}
