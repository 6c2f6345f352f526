/** Names what a file holds that the playground's canvas does not show. */
import { Cascade } from "../../shared/svg/document/cascade";
import type { SvgFigure } from "../../shared/svg/document/figures";
import { isSet } from "../../shared/svg/document/paint";
import type { SvgTree } from "../../shared/svg/document/tree";

const ELEMENT_WORDS: [RegExp, string][] = [
  [/^(text|flowRoot)$/, "text"],
  [/^image$/, "images"],
  [/^script$/, "scripts"],
  [/^foreignObject$/, "embedded content"],
  [/^(animate\w*|set)$/, "animation"],
];
const PROPERTY_WORDS = Object.entries({
  "clip-path": "clipping",
  mask: "masks",
  filter: "filters",
  "mix-blend-mode": "blend modes",
  "stroke-dasharray": "dashes",
  "marker-start": "markers",
  "marker-mid": "markers",
  "marker-end": "markers",
});

export function leftOutOf(tree: SvgTree, figures: readonly SvgFigure[]): string[] {
  const words = new Set<string>();
  const cascade = new Cascade(tree);
  const copies = figures.flatMap((figure) => figure.copies);
  if (copies.some(({ role }) => role === "hidden")) words.add("hidden elements");
  // Illustrator's private data asks for an extension that only it has.
  for (const element of tree.elements.filter(({ isSvg, attributes }) => isSvg && !attributes.requiredExtensions)) {
    for (const [names, word] of ELEMENT_WORDS) if (names.test(element.name)) words.add(word);
    for (const [name, word] of PROPERTY_WORDS)
      if (isSet(cascade.valuesOf(element, name, []).filter((value) => value !== "normal"))) words.add(word);
    if (element.name === "use" && !tree.linked(element)) words.add("links to other files or to missing elements");
  }
  if (tree.linksSheet) words.add("linked style sheets");
  if (copies.some(({ role, style }) => role === "drawn" && /url\(/i.test([style.fill, style.stroke].join())))
    words.add("gradients and patterns (one colour stands in)");
  return [...words];
}
