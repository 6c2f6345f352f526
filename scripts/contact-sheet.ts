/** Draws others' artwork before and after a merge, since a count cannot say whether a result looks right. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { mergeNetwork, type MergeNetworkOptions, type VectorNetwork } from "../shared";
import { type Drawing, drawingsOf, type SetName, SETS } from "../test/artwork/drawings";
import { type FormName, FORMS } from "../test/artwork/forms";
import { construction, painted } from "../test/artwork/picture";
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
  --mode     the mode of the merge
  --options  more options for mergeNetwork, as JSON
  --cell     the side of one picture, in pixels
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
const options: MergeNetworkOptions = { mode: values.mode, tolerance: 1, ...JSON.parse(values.options) };

const escaped = (text: string) => text.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function figure({ name, network: design }: Drawing, form: FormName): string {
  const before = FORMS[form](design);
  const { network: after, report } = mergeNetwork(before, options);
  const { x, y, width, height } = tightBox(design);
  const side = 1.12 * Math.max(width, height);
  const box = [x + (width - side) / 2, y + (height - side) / 2, side, side].join(" ");
  const built = (network: VectorNetwork, under = network) =>
    painted(under, "#eee") + construction(network, side / cell);
  const draw = {
    design: () => built(design),
    before: () => painted(before),
    "before-points": () => built(before),
    after: () => painted(after),
    "after-points": () => built(after, before),
  };
  const pictures = views.map((view) => `<svg width="${cell}" height="${cell}" viewBox="${box}">${draw[view]()}</svg>`);
  const counts = `${report.segmentsBefore} → <b>${report.segmentsAfter}</b>, designed ${design.segments.length}`;
  return `<figure><figcaption>${escaped(name)}: ${counts}</figcaption>${pictures.join("")}</figure>`;
}

const fitting = (room: number, size: number) => Math.max(1, Math.floor(room / size));
const columns = fitting(PAGE.width, cell * views.length);
const perPage = columns * fitting(PAGE.height, cell + CAPTION);
const STYLE = `<style>
  body { display: inline-grid; grid-template-columns: repeat(${columns}, ${cell * views.length}px); margin: 0 }
  figure { margin: 0; outline: 1px solid #ddd; font: 12px/${CAPTION}px sans-serif; white-space: nowrap; overflow: hidden }
  svg { vertical-align: top }
</style>`;

rmSync(join(ROOT, FOLDER), { recursive: true, force: true });
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: PAGE });
  for (const set of sets) {
    const drawings = drawingsOf(set, count, new RegExp(values.match));
    for (const form of forms) {
      for (let first = 0; first < drawings.length; first += perPage) {
        const figures = drawings.slice(first, first + perPage).map((drawing) => figure(drawing, form));
        await page.setContent(`<!doctype html>${STYLE}${figures.join("")}`);
        const file = `${FOLDER}/${set}-${form}-${first / perPage + 1}.png`;
        writeProjectFile(file, await page.locator("body").screenshot());
        console.log(file);
      }
    }
  }
} finally {
  await browser.close();
}
