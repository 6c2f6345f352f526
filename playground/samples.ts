/** Art to try the plugin on: our own, traced or made from formulas, and the two figures of the paper. */
import { evaluate, hodograph } from "../shared/geometry/bernstein";
import { counties } from "./art/counties";
import { noise, type Place, sample, splineThrough, TURN } from "./art/formulas";
import { machinePart } from "./art/machine-part";
import { AMPERSAND, PENGUIN_LEFT, PENGUIN_RIGHT } from "./art/paper-curves";
import { TRACED_LOGO } from "./art/traced-logo";
import type { ArtLayer } from "./svg/export-svg";
import { networkOfPath } from "./svg/path-network";

type Curve = (t: number) => Place;

const INK = { r: 0.12, g: 0.14, b: 0.2, a: 1 };
const GREEN = { r: 0.25, g: 0.62, b: 0.38, a: 1 };
const SAND = { r: 0.93, g: 0.8, b: 0.55, a: 1 };
const STEEL = { r: 0.72, g: 0.76, b: 0.8, a: 1 };
const SKY = { r: 0.62, g: 0.78, b: 0.88, a: 1 };
const CORAL = { r: 0.95, g: 0.4, b: 0.3, a: 1 };

const polyline = (places: Place[]) => `M${places.join(" ")}`;
const polygon = (places: Place[]) => `${polyline(places.slice(0, -1))}Z`;

const pathOf = (cubics: readonly (readonly Place[])[]) =>
  `M${cubics[0][0]}${cubics.map((cubic) => `C${cubic.slice(1).join(" ")}`).join("")}`;

function stroked(name: string, data: string, width = 3, color = INK): ArtLayer {
  return { name, network: networkOfPath(data), stroke: { color, width, cap: "round", join: "round" } };
}

function filled(name: string, data: string, fill: typeof INK): ArtLayer {
  return { name, network: networkOfPath(data, "EVENODD"), fill };
}

const closed = (places: Place[]) => `${polyline(places)}Z`;

function part(): ArtLayer[] {
  const plate = filled("Bearing plate", machinePart().map(closed).join(""), STEEL);
  return [{ ...plate, stroke: { color: INK, width: 1.5, cap: "butt", join: "miter" } }];
}

function neighbours(): ArtLayer[] {
  // Five colours in rows of four: no two neighbours are alike.
  const colors = [SAND, GREEN, SKY, CORAL, STEEL];
  return counties().map((places, index) => filled(`County ${index + 1}`, closed(places), colors[index % 5]));
}

/** Three loops of handwriting, the middle one the tallest. */
const flourish: Curve = (t) => {
  const angle = 3 * TURN * t;
  const height = 60 + 65 * Math.sin(Math.PI * t) ** 2;
  return [380 * t + 62 * Math.sin(angle), 240 - 40 * t - height * (1 - Math.cos(angle)) * 0.9];
};

export function pencil(count: number): ArtLayer[] {
  const shake = noise(7);
  const shaky = sample(count, flourish).map((place) => place.map((value) => value + 0.2 * shake()));
  return [stroked("Pencil stroke", pathOf(splineThrough(shaky)))];
}

function leaf(): ArtLayer[] {
  const shake = noise(11);
  const lens = (from: number, to: number, width: number, count: number) => {
    const side =
      (sign: number): Curve =>
      (t) => {
        const along = from + (to - from) * t;
        const across = sign * width * Math.sin(Math.PI * t ** 0.8) + 34 * Math.sin(along * Math.PI * 1.3);
        return [330 * along + 0.6 * across + 0.25 * shake(), 280 - 250 * along + 0.8 * across + 0.25 * shake()];
      };
    return polygon([...sample(count, side(1)), ...sample(count, (t) => side(-1)(1 - t)).slice(1)]);
  };
  return [filled("Traced leaf", lens(0, 1, 96, 150) + lens(0.1, 0.82, 7, 60), GREEN)];
}

function pieces(): ArtLayer[] {
  return [0, 1, 2, 3].map((piece) => {
    const places = sample(40, (t) => flourish((piece + t) / 4));
    return stroked(
      `Piece ${piece + 1}`,
      polyline(piece === 2 ? places.reverse() : places),
      3,
      piece === 3 ? CORAL : INK,
    );
  });
}

function heart(): ArtLayer[] {
  const outline: Curve = (t) => {
    const cos = (times: number) => Math.cos(times * TURN * t);
    return [8 + 8 * Math.sin(TURN * t) ** 3, 7 - (13 * cos(1) - 5 * cos(2) - 2 * cos(3) - cos(4)) / 2];
  };
  return [filled("Heart", polygon(sample(96, outline)), CORAL)];
}

/** Waves on a circle, each octave a little more than half as high as the one before, like a real coast. */
export function coast(count: number): ArtLayer[] {
  const random = noise(2024);
  const waves = Array.from({ length: 36 }, (_, index) => ({
    times: Math.round(2 * 1.2 ** index),
    phase: TURN * random(),
  }));
  const shore: Curve = (t) => {
    const swell = waves.reduce((sum, { times, phase }) => sum + Math.sin(times * TURN * t + phase) / times ** 1.1, 0);
    const radius = 1500 * (1 + 0.24 * swell);
    return [2000 + 1.25 * radius * Math.cos(TURN * t), 1500 + 0.85 * radius * Math.sin(TURN * t)];
  };
  return [filled("Island", polygon(sample(count, shore)), SAND)];
}

/** The paper's y axis points up, and its figures are about 1 high. */
const fromPaper = ([x, y]: Place) => [400 * x, 400 * (1.2 - y)];

/** Figma holds only cubics, so each quintic is written as Hermite pieces, well within a hundredth of a pixel. */
function ampersand(): ArtLayer[] {
  const PIECES = 16;
  const cubics = AMPERSAND.flatMap((quintic) => {
    const curve = quintic.flatMap(fromPaper);
    const control = (piece: number, lead: number) => {
      const [place, speed] = [
        [0, 0],
        [0, 0],
      ];
      evaluate(curve, 2, piece / PIECES, place);
      evaluate(hodograph(curve, 2), 2, piece / PIECES, speed);
      return place.map((value, axis) => value + (lead * speed[axis]) / (3 * PIECES));
    };
    return Array.from(
      { length: PIECES },
      (_, piece) => `C${control(piece, 1)} ${control(piece + 1, -1)} ${control(piece + 1, 0)}`,
    );
  });
  return [stroked("Ampersand", `M${fromPaper(AMPERSAND[0][0])}${cubics.join("")}`)];
}

function penguin(): ArtLayer[] {
  const half = (cubics: number[][][]) => pathOf(cubics.map((cubic) => cubic.map(fromPaper)));
  return [stroked("Penguin, left", half(PENGUIN_LEFT)), stroked("Penguin, right", half(PENGUIN_RIGHT))];
}

export const SAMPLES = {
  "Traced logo": () => [filled("Anchor", TRACED_LOGO, INK)],
  "Flattened part": part,
  "Map of neighbours": neighbours,
  "Pencil stroke": () => pencil(200),
  "Traced leaf": leaf,
  "Four pieces to join": pieces,
  "Icon, 16 px": heart,
  "Map, 4,000 px": () => coast(3000),
  "Map, 30,000 points": () => coast(30_000),
  "Ampersand (the paper’s)": ampersand,
  "Penguin (the paper’s)": penguin,
} satisfies Record<string, () => ArtLayer[]>;
