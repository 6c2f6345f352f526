/** Draws others' artwork before and after a merge, since a count cannot say whether a result looks right. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { mergeNetwork, type MergeNetworkOptions, type VectorNetwork } from "../shared";
import { type Drawing, drawingsOf, type SetName, SETS } from "../support/artwork/drawings";
import { type FormName, FORMS } from "../support/artwork/forms";
import { construction, painted } from "../support/artwork/picture";
import { tightBox } from "../playground/host/geometry";
import { launchBrowser } from "./browser.mjs";
import { ROOT, writeProjectFile } from "./build/files.mjs";

const VIEWS = ["design", "before", "before-points", "after", "after-points"] as const;
const FOLDER = "out/sheets";
const PAGE = { width: 2000, height: 1500 };
const CAPTION = 16;

const USAGE = `npm run sheet -- [options]
  --sets     some of ${Object.keys(SETS)}
  --forms    some of ${Object.keys(FORMS)}
  --views    some of ${VIEWS}
  --count    drawings from each set
  --match    a regular expression for their names
  --mode     the mode of the merge, or several to see side by side
  --options  more options for mergeNetwork, as JSON
  --cell     the side of one picture, in pixels
  --svg      a file in the project for all on one sheet, made without a browser, in place of ${FOLDER}/
Lines are black, true arcs green and other curves violet. Corners are red squares.`;

const { values } = parseArgs({
  options: {
    sets: { type: "string", default: "material,bootstrap,glyphs,emoji" },
    forms: { type: "string", default: "drawn,flattened,traced" },
    views: { type: "string", default: "before,before-points,after,after-points" },
    count: { type: "string", default: "30" },
    match: { type: "string", default: "." },
    mode: { type: "string", default: "clean" },
    options: { type: "string", default: "{}" },
    cell: { type: "string", default: "240" },
    svg: { type: "string" },
    help: { type: "boolean" },
  },
});

function quit(message: string, code = 1): never {
  (code ? console.error : console.log)(message);
  process.exit(code);
}

function chosen<Name extends string>(option: "sets" | "forms" | "views", known: readonly string[]): Name[] {
  const names = values[option].split(",");
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) quit(`--${option} has no "${unknown}". Choose from: ${known.join(", ")}.`);
  return names as Name[];
}

if (values.help) quit(USAGE, 0);
const sets = chosen<SetName>("sets", Object.keys(SETS));
const forms = chosen<FormName>("forms", Object.keys(FORMS));
const views = chosen<(typeof VIEWS)[number]>("views", VIEWS);
const [count, cell] = [values.count, values.cell].map(Number);
if (!(count >= 1 && cell >= 1)) quit("--count and --cell take a number of 1 or more.");
const modes = values.mode.split(",");
const options: MergeNetworkOptions = { tolerance: 1, ...JSON.parse(values.options) };

const escaped = (text: string) => text.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);
/** A view of the result stands once for each mode. */
const cells = views.flatMap((view) => (view.startsWith("after") ? modes : [""]).map((_, mode) => ({ view, mode })));
const FIGURE = { width: cell * cells.length, height: cell + CAPTION };

function figure({ name, network: design }: Drawing, form: FormName): string {
  const before = FORMS[form](design);
  const after = modes.map((mode) => mergeNetwork(before, { mode, ...options } as MergeNetworkOptions).network);
  const { x, y, width, height } = tightBox(design);
  const side = 1.12 * Math.max(width, height);
  const box = [x + (width - side) / 2, y + (height - side) / 2, side, side].join(" ");
  const built = (network: VectorNetwork, under = network) =>
    painted(under, "#eee") + construction(network, side / cell);
  const draw = {
    design: () => built(design),
    before: () => painted(before),
    "before-points": () => built(before),
    after: (mode: number) => painted(after[mode]),
    "after-points": (mode: number) => built(after[mode], before),
  };
  const pictures = cells.map(
    ({ view, mode }, i) =>
      `<svg x="${i * cell}" y="${CAPTION}" width="${cell}" height="${cell}" viewBox="${box}">${draw[view](mode)}</svg>`,
  );
  const left = `<tspan font-weight="bold">${after.map(({ segments }) => segments.length).join(" / ")}</tspan>`;
  const caption = `${escaped(name)}: ${before.segments.length} → ${left}, designed ${design.segments.length}`;
  return `<rect width="100%" height="100%" fill="white" stroke="#ddd"/><text x="2" y="13">${caption}</text>${pictures.join("")}`;
}

const fitting = (room: number, size: number) => Math.max(1, Math.floor(room / size));
const columns = fitting(PAGE.width, FIGURE.width);
const perPage = columns * fitting(PAGE.height, FIGURE.height);

function sheetOf(figures: readonly string[]): string {
  const { width, height } = FIGURE;
  const placed = figures.map((content, i) => {
    const place = `x="${width * (i % columns)}" y="${height * Math.floor(i / columns)}"`;
    return `<svg ${place} width="${width}" height="${height}">${content}</svg>`;
  });
  const size = `width="${width * columns}" height="${height * Math.ceil(figures.length / columns)}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">${placed.join("")}</svg>`;
}

function* pages(): Generator<{ name: string; figures: string[] }> {
  for (const set of sets) {
    const drawings = drawingsOf(set, count, new RegExp(values.match));
    for (const form of forms) {
      for (let first = 0; first < drawings.length; first += perPage) {
        const figures = drawings.slice(first, first + perPage).map((drawing) => figure(drawing, form));
        yield { name: `${set}-${form}-${first / perPage + 1}`, figures };
      }
    }
  }
}

function write(file: string, content: string | Buffer): void {
  writeProjectFile(file, content);
  console.log(file);
}

async function photographPages(): Promise<void> {
  rmSync(join(ROOT, FOLDER), { recursive: true, force: true });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: PAGE });
    for (const { name, figures } of pages()) {
      await page.setContent(`<!doctype html><body style="margin: 0">${sheetOf(figures)}`);
      write(`${FOLDER}/${name}.png`, await page.locator("body > svg").screenshot());
    }
  } finally {
    await browser.close();
  }
}

if (values.svg) write(values.svg, sheetOf([...pages()].flatMap(({ figures }) => figures)));
else await photographPages();
