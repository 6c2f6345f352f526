/** Reads SVG path data with svgpath. Data with a fault is refused whole, though a browser would draw it up to there. */
import svgpath from "svgpath";
import { MergeError } from "../../errors";
import { lineCubic } from "../../geometry/cubic";
import { arcCubics } from "./arc";
import { type Command, roundTo, type Subpath, trustedDecimals } from "./subpath";

export const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
const ARC_VALUES = new RegExp(
  "(N)(_)(N)(_)(N)(_[01]_[01]_)(N)(_)(N)".replace(/_/g, "[\\s,]*").replace(/N/g, NUMBER.source),
  "gi",
);
const SEPARATED_NUMBER = new RegExp(`,?\\s*(${NUMBER.source})`, "gi");
/** In characters. A longer command is cut into several, as the parser's time is quadratic in its length. */
const LONG_COMMAND = 10_000;
/** The numbers in each of those: a multiple of the count that any command but an arc takes. */
const NUMBERS_PER_COMMAND = 1200;
/** Figma stores float32, and so does every renderer of SVG. */
const LARGEST_FLOAT32 = 3e38;
/** So many characters of the data are quoted at a fault. */
const QUOTED = 16;

function badData(data: string, cause: string, at: number): MergeError {
  const place =
    at < data.trim().length ? `character ${at + 1} (${JSON.stringify(data.slice(at, at + QUOTED))})` : "its end";
  return new MergeError("invalid-path", `The path data is damaged at ${place}: ${cause}.`);
}

/** SVG allows "007", and the parser does not. Spaces take the zeros' place, so that a fault is still found where it is. */
function withoutLeadingZeros(data: string): string {
  const plain = (number: string): string =>
    number.replace(/^([+-]?)(0+)(?=\d)/, (_, sign: string, zeros: string) => " ".repeat(zeros.length) + sign);
  const plainArc = (_: string, ...parts: string[]): string =>
    parts.slice(0, 9).reduce((text, part, at) => text + (at & 1 ? part : plain(part)), "");
  return data.replace(/[a-df-z][^a-df-z]*/gi, (command) =>
    /^a/i.test(command) ? command.replace(ARC_VALUES, plainArc) : command.replace(NUMBER, plain),
  );
}

/** The parser takes quadratic time for a command that repeats without its letter, so long ones get it again. */
function inShortCommands(data: string): string {
  return data.replace(/[a-df-z][^a-df-z]*/gi, (command) => {
    if (command.length < LONG_COMMAND || /^[az]/i.test(command)) return command;
    const letter = command[0].replace("M", "L").replace("m", "l");
    let count = 0;
    return command.replace(SEPARATED_NUMBER, (whole, number: string) =>
      count++ > 0 && count % NUMBERS_PER_COMMAND === 1 ? letter + number : whole,
    );
  });
}

function parse(data: string): typeof svgpath {
  const start = data.search(/\S/);
  if (start >= 0 && !/m/i.test(data[start])) throw badData(data, "it must start with M", start);
  // The parser takes R for a spline, and a lone point for a number.
  const stranger = data.search(/[^\d\s,.+\-emzlhvcsqta]/i);
  if (stranger >= 0) throw badData(data, "this is no command", stranger);
  const lonePoint = /(^|\D|\.\d+)\.(?!\d)/.exec(data);
  if (lonePoint) throw badData(data, "a number is expected", lonePoint.index + lonePoint[1].length);

  let path = svgpath(inShortCommands(data));
  // The place of a fault counts in the data as it was given.
  if (path.err) path = svgpath(withoutLeadingZeros(data));
  if (!path.err) return path;
  const cause = path.err.includes("flag")
    ? "an arc's flag must be 0 or 1"
    : path.err.includes("command")
      ? "a command is expected"
      : "a number is expected";
  throw badData(data, cause, Number(/at pos (\d+)/.exec(path.err)?.[1] ?? 0));
}

function commandFrom(x: number, y: number, letter: string, given: number[], decimals: number): Command {
  const values = given.map((value, at) => (letter === "A" && at < 5 ? value : roundTo(value, decimals)));
  const [p, q, r, s] = values;
  if (letter === "A") {
    const { cubics, error } = arcCubics(x, y, values);
    return { letter, values, cubics: cubics.map((cubic) => cubic.map((value) => roundTo(value, decimals))), error };
  }
  if (letter === "C") return { letter, values, cubics: [[x, y, ...values]] };
  if (letter === "Q") {
    const raised = (end: number, control: number): number => roundTo(end + (2 / 3) * (control - end), decimals);
    return { letter, values, cubics: [[x, y, raised(x, p), raised(y, q), raised(r, p), raised(s, q), r, s]] };
  }
  const end = letter === "H" ? [p, y] : letter === "V" ? [x, p] : values;
  return { letter: "L", values: end, cubics: [lineCubic(x, y, end[0], end[1])] };
}

export function readPathData(data: string): Subpath[] {
  const segments = parse(data).abs().unshort().segments as [string, ...number[]][];
  let largest = 0;
  for (const [index, segment] of segments.entries()) {
    for (let at = 1; at < segment.length; at++) {
      const size = Math.abs(segment[at] as number);
      if (!(size < LARGEST_FLOAT32)) {
        throw new MergeError("not-finite", `A coordinate is too large in command ${index + 1} of the path data.`);
      }
      if (segment[0] !== "A" || at > 5) largest = Math.max(largest, size);
    }
  }
  const decimals = trustedDecimals(largest);

  const subpaths: (Pick<Subpath, "x" | "y"> & {
    commands: Command[];
    closed: boolean;
    spelling?: Subpath["spelling"];
  })[] = [];
  const texts = data.match(/m[^m]*/gi) ?? [];
  let [x, y, moves] = [0, 0, 0];
  for (const [letter, ...values] of segments) {
    const isClosing = letter === "Z" || letter === "z";
    if (letter === "M") {
      const spelling = { text: texts[moves++], x, y };
      [x, y] = values.map((value) => roundTo(value, decimals));
      subpaths.push({ x, y, commands: [], closed: false, spelling });
    } else if (subpaths[subpaths.length - 1].closed && !isClosing) {
      // Whatever is drawn after Z starts a new subpath at the same point, within the same text.
      delete subpaths[subpaths.length - 1].spelling;
      subpaths.push({ x, y, commands: [], closed: false });
    }
    const subpath = subpaths[subpaths.length - 1];
    if (isClosing) [x, y, subpath.closed] = [subpath.x, subpath.y, true];
    else if (letter !== "M") {
      const command = commandFrom(x, y, letter, values, decimals);
      subpath.commands.push(command);
      [x, y] = command.values.slice(-2);
    }
  }
  return subpaths;
}
