/** The preview's colours, read from the style sheet and read again when Figma changes its theme. */
import { useEffect, useState } from "preact/hooks";

const NAMES = ["paper", "alone", "original", "result", "pin", "stretch", "join", "deviation", "polygon"] as const;
export type Palette = Readonly<Record<(typeof NAMES)[number], string>>;

export function usePalette(): Palette {
  const [palette, setPalette] = useState(readPalette);
  useEffect(() => {
    const observer = new MutationObserver(() => setPalette(readPalette()));
    observer.observe(document.documentElement, { attributeFilter: ["class"] });
    return () => observer.disconnect();
  }, []);
  return palette;
}

function readPalette(): Palette {
  const style = getComputedStyle(document.body);
  return Object.fromEntries(NAMES.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Palette;
}
