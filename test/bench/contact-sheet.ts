/** Draws each result with its points and handles over the original, since a count cannot say whether it looks right. */
import { mkdirSync, writeFileSync } from "node:fs";
import type { MergeNetworkOptions, VectorNetwork } from "../../shared";
import { type Curve, curvesOf, jointsOf } from "../fixtures/measure";
import { ART } from "./art";
import { mergeNetwork } from "./library";

const FILE = "out/contact-sheet.svg";
const CELL = 520;
const COLUMNS = 4;
const SETTINGS: MergeNetworkOptions[] = [{ tolerance: 1 }, { tolerance: 1, keepExtremes: true }];

const outline = (curves: Curve[]) => curves.map(([start, ...rest]) => `M${start}C${rest.join(" ")}`).join("");
const dot = ([x, y]: readonly number[], radius: number, color: string) =>
  `<circle cx="${x}" cy="${y}" r="${radius}" fill="${color}"/>`;

function cell(name: string, network: VectorNetwork, options: MergeNetworkOptions, index: number): string {
  const merged = mergeNetwork(network, options).network;
  const curves = curvesOf(merged);
  const [left, top] = (["x", "y"] as const).map((axis) => {
    const values = network.vertices.map((vertex) => vertex[axis]);
    return (Math.min(...values) + Math.max(...values) - CELL) / 2;
  });
  return `<svg x="${CELL * (index % COLUMNS)}" y="${CELL * Math.floor(index / COLUMNS)}" width="${CELL}" height="${CELL}" viewBox="${left} ${top} ${CELL} ${CELL}" fill="none">
    <text x="${left + 12}" y="${top + 24}" fill="black" font-family="sans-serif">${name}${options.keepExtremes ? ", extremes kept" : ""}: ${network.segments.length} → ${curves.length}</text>
    <path d="${outline(curvesOf(network))}" stroke="#fbb" stroke-width="3"/>
    <path d="${outline(curves)}" stroke="black"/>
    <path d="${curves.map(([a, b, c, d]) => `M${a}L${b}M${c}L${d}`).join("")}" stroke="#09f" stroke-width="0.7"/>
    ${curves.flatMap(([, b, c]) => [dot(b, 1.5, "#09f"), dot(c, 1.5, "#09f")]).join("")}
    ${jointsOf(merged)
      .map(({ vertex, turn }) => dot([vertex.x, vertex.y], 3, turn < 1 ? "green" : "red"))
      .join("")}
  </svg>`;
}

export function drawContactSheet() {
  const cases = SETTINGS.flatMap((options) =>
    Object.entries(ART).map(([name, network]) => ({ name, network, options })),
  );
  const cells = cases.map(({ name, network, options }, index) => cell(name, network, options, index));
  const size = `width="${CELL * COLUMNS}" height="${CELL * Math.ceil(cells.length / COLUMNS)}"`;
  mkdirSync("out", { recursive: true });
  writeFileSync(
    FILE,
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} style="background: white">${cells.join("")}</svg>`,
  );
  console.log(`\nThe results are drawn in ${FILE}`);
}
