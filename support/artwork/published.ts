/** Whole pictures as their makers published them: hand-drawn sets, logos, and words in script and display fonts. */
import { createRequire } from "node:module";
import { wordData } from "./drawings";

export interface Picture {
  readonly name: string;
  readonly svg: string;
}

const require = createRequire(import.meta.url);

export const PICTURE_SETS = {
  fxemoji: "Firefox OS Emoji, by Mozilla (Apache 2.0)",
  emojione: "Emoji One (CC BY 4.0)",
  devicon: "Devicon, by konpa (MIT; the marks are their owners')",
  "streamline-freehand": "Freehand, by Streamline (CC BY 4.0)",
};
export const SCRIPT_FONTS = ["dancing-script", "satisfy", "kalam", "sacramento", "rock-salt", "amatic-sc"];
const WORDS = ["Quill", "Orchard", "Baking", "Juniper", "Velvet", "Gypsy", "Meadow", "Fig"];
/** The em of a word, in pixels. */
const EM = 100;

const file = (box: string, body: string) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box}">${body}</svg>`;

/** `count` pictures spread evenly over a set. The two halves, 0 and 1, have none in common. */
export function picturesOf(set: keyof typeof PICTURE_SETS, count: number, half: 0 | 1): Picture[] {
  const { icons, width: setWidth = 16, height: setHeight = 16 } = require(`@iconify-json/${set}/icons.json`);
  const all = Object.entries<{ body: string; width?: number; height?: number }>(icons).filter(
    ([, { body }], i) =>
      i % 2 === half && / d="/.test(body) && !/<(use|defs|mask|clipPath|poly)|scale\(|matrix\(/.test(body),
  );
  return Array.from({ length: count }, (_, i) => {
    const [name, { body, width = setWidth, height = setHeight }] = all[Math.floor(((i + 0.5) * all.length) / count)];
    return { name, svg: file(`0 0 ${width} ${height}`, body) };
  });
}

/** Half of the words in each script font, each as one path in a box that fits it. */
export function scriptWords(half: 0 | 1): Picture[] {
  return SCRIPT_FONTS.flatMap((family) =>
    WORDS.filter((_, i) => i % 2 === half).map((word) => {
      const { data, width } = wordData(word, EM, "400-normal", family);
      const box = `${-EM / 4} ${-EM / 4} ${Math.ceil(width + EM / 2)} ${2 * EM}`;
      return { name: `${family}-${word}`, svg: file(box, `<path d="${data}"/>`) };
    }),
  );
}
