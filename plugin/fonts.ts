/** Figma may refuse to copy, move or flatten text whose fonts the plugin has not loaded. */
import { quoteName } from "../shared/job/notes/summary";
import { operandsOf } from "./read/attachments";
import { pauseIfDue } from "./slices";

/** The layer if it is text, or the text among its operands. */
function textsIn(node: SceneNode): (TextNode | TextPathNode)[] {
  return [node, ...operandsOf(node)].filter((layer) => layer.type === "TEXT" || layer.type === "TEXT_PATH");
}

export function hasMissingFont(node: SceneNode): boolean {
  return textsIn(node).some((text) => text.hasMissingFont);
}

export async function loadFonts(shapes: readonly SceneNode[]): Promise<void> {
  const fonts = new Map<string, FontName>();
  for (const shape of shapes) {
    await pauseIfDue();
    for (const text of shape.removed ? [] : textsIn(shape)) {
      const { fontName } = text;
      const used = fontName === figma.mixed ? text.getRangeAllFontNames(0, text.characters.length) : [fontName];
      for (const font of used) fonts.set(`${font.family} ${font.style}`, font);
    }
  }
  for (const [name, font] of fonts) {
    await figma.loadFontAsync(font).catch(() => {
      throw new Error(`The font ${quoteName(name)} could not be loaded.`);
    });
  }
}
