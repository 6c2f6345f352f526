/** The library as it is published, so that the figures are those of the built code. */
import type * as Library from "../../shared";

export const LIBRARY_URL = new URL("../../dist/index.js", import.meta.url);
export const SVGO_PLUGIN_URL = new URL("../../dist/svgo.js", import.meta.url);
export const { mergeNetwork, mergeSegments }: typeof Library = await import(LIBRARY_URL.href);

export const MODES = { Clean: "clean", "Fewest points": "fewest-points" } as const;
