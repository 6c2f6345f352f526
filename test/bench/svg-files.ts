/** What the SVGO plugin costs beside the merge alone, and what it saves. `SVG_FOLDER` names other files to measure. */
import { buildSync } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { optimize } from "svgo";
import { drawingsOf, type SetName, SIZE } from "../../support/artwork/drawings";
import { type FormName, FORMS } from "../../support/artwork/forms";
import { loopsOf } from "../../support/measure";
import { sampled } from "./sample";
import type { Row, Tables } from "./tables";
import { rounded, timeOf } from "./timing";

const [LEAST_RUNS, MOST_RUNS] = [3, 40];
/** Milliseconds of runs of one file. */
const ENOUGH = 500;
const COLUMNS = 5;
const SHEETS: [SetName, FormName][] = [
  ["material", "drawn"],
  ["material", "flattened"],
  ["glyphs", "potrace"],
  ["emoji", "vtracer"],
  ["maps", "drawn"],
];

/** One bundle, so that both sides run the same code. `jobOf` gives the plugin's layers to the panel's job. */
const MEASURED = `
  import { packNetwork } from "../../shared/job/protocol/packed-network";
  import { PLAIN_TRAITS } from "../../shared/job/parts";
  import { runJob } from "../../shared/job/run-job";
  import { DEFAULT_SETTINGS } from "../../shared/job/settings";
  import { runToEnd } from "../../shared/steps";
  import { figuresIn } from "../../shared/svg/document/figures";
  import { networkOf } from "../../shared/svg/path/network";
  import { hasLength } from "../../shared/svg/path/subpath";
  import { treeOf } from "../../shared/svg/xast";
  export { bezierMerge } from "../../shared/svg/svgo";
  export function jobOf(root) {
    const only = {};
    const layers = figuresIn(treeOf(root).tree, () => {}).map((figure, i) => {
      const { transform, keepsBox, isFixed, element } = figure;
      const network = networkOf(figure.subpaths.filter(hasLength), figure);
      // An arrowhead keeps an end from being joined, as the plugin joins none.
      for (const vertex of network.vertices) vertex.strokeCap = "CIRCLE_FILLED";
      if (!isFixed && /^p/.test(element.name)) only[i] = [...network.segments.keys()];
      const traits = { ...PLAIN_TRAITS, keepsBox, filled: !!figure.fill };
      return { id: "" + i, name: "", network: packNetwork(network), transform, traits };
    });
    // New layers each time, since a job remembers the noise of those that it has read.
    const selection = () => ({ revision: 1, layers: layers.map((layer) => ({ ...layer })), skipped: [], size: 1000 });
    const settings = { ...DEFAULT_SETTINGS, joinDistance: 0 };
    return () => runToEnd(runJob({ selection: selection(), settings, picks: { pinned: {}, only } }));
  }
`;

function sheetOf(set: SetName, form: FormName): string {
  const numbers = (places) => places.flat().map((value) => Number(value.toFixed(3)));
  const paths = drawingsOf(set, sampled(COLUMNS ** 2)).map(({ network }, i) => {
    const loops = loopsOf(FORMS[form](network)).map((curves) => {
      const commands = curves.map(([a, b, c, d]) =>
        `${a} ${c}` === `${b} ${d}` ? `L${numbers([d])}` : `C${numbers([b, c, d])}`,
      );
      return `M${numbers([curves[0][0]])}${commands.join("")}Z`;
    });
    const place = [i % COLUMNS, Math.floor(i / COLUMNS)].map((cell) => 1.25 * SIZE * cell);
    return `<path transform="translate(${place})" fill-rule="evenodd" d="${loops.join("")}"/>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg">${paths.join("")}</svg>`;
}

function files(): [name: string, text: string][] {
  const folder = process.env.SVG_FOLDER;
  if (!folder) return SHEETS.map(([set, form]) => [`${set}, ${form}`, sheetOf(set, form)]);
  const names = readdirSync(folder).filter((name) => name.endsWith(".svg"));
  // SVGO refuses a file with very many entities, and most of those are white space.
  return names.map((name) => [name, readFileSync(join(folder, name), "utf8").replace(/&#(9|10|13);/g, " ")]);
}

export async function benchSvgFiles(): Promise<Tables> {
  const stdin = { contents: MEASURED, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const [{ text: code }] = buildSync({
    stdin,
    bundle: true,
    format: "iife",
    globalName: "measured",
    write: false,
  }).outputFiles;
  const { bezierMerge, jobOf } = new Function(`${code}; return measured;`)();
  const plugin = bezierMerge();

  const rows = files().map(([name, text]): Row => {
    let root;
    const before = optimize(text, { plugins: [{ name: "keep", fn: (parsed) => void (root = parsed) }] }).data;
    const after = optimize(text, { plugins: [plugin] }).data;
    const merge = jobOf(root);
    // In turns, so that both meet the same load and an equally warm engine.
    const [alone, whole] = [[], []] as number[][];
    for (
      let spent = 0;
      alone.length < LEAST_RUNS || (spent < ENOUGH && alone.length < MOST_RUNS);
      spent += whole.at(-1)
    ) {
      const copy = structuredClone(root);
      alone.push(timeOf(merge));
      whole.push(timeOf(() => plugin.fn(copy, {}, {})));
    }
    const [mergeTime, pluginTime] = [Math.min(...alone), Math.min(...whole)];
    return {
      File: name,
      Bytes: before.length,
      "Bytes left": after.length,
      "Merge: ms": rounded(mergeTime),
      "Plugin: ms": rounded(pluginTime),
      Ratio: (pluginTime / mergeTime).toFixed(2),
    };
  });
  return { svg: rows };
}
