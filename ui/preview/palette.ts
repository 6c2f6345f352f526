/** The preview's backdrop and the colours that go with it, read from the style sheet. They follow Figma's theme. */
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { SourceLayer } from "../../shared/job/protocol/types";
import { type Backdrop, backdropFor } from "../model/backdrop";

const NAMES = [
  "paper",
  "alone",
  "original",
  "result",
  "pin",
  "stretch",
  "join",
  "deviation",
  "polygon",
  "comb",
  "found",
] as const;
export type Palette = Readonly<Record<(typeof NAMES)[number], string>>;

export function usePalette(layers: readonly SourceLayer[]): { backdrop: Backdrop; palette: Palette } {
  const [theme, setTheme] = useState(readTheme);
  // Figma sets the class a moment after the script starts. A later effect could begin to watch too late.
  useLayoutEffect(() => {
    const observer = new MutationObserver(() => setTheme(readTheme()));
    observer.observe(document.documentElement, { attributeFilter: ["class"] });
    return () => observer.disconnect();
  }, []);
  const backdrop = useMemo(() => backdropFor(layers, theme), [layers, theme]);
  return { backdrop, palette: useMemo(() => readPalette(backdrop), [backdrop]) };
}

function readTheme(): Backdrop {
  return document.documentElement.classList.contains("figma-dark") ? "dark" : "light";
}

/** From an element of its own, since the preview's has yet to be drawn with this backdrop. */
function readPalette(backdrop: Backdrop): Palette {
  const probe = Object.assign(document.createElement("div"), { className: `on-${backdrop}`, hidden: true });
  const style = getComputedStyle(document.body.appendChild(probe));
  const palette = Object.fromEntries(NAMES.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Palette;
  probe.remove();
  return palette;
}
