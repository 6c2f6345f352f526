/**
 * What is remembered between runs. Each entry is `{ version, value }`. A field that is missing or damaged takes its
 * default, so adding one needs no new version; changing what one means does, with code here that reads the old.
 */
import * as v from "valibot";
import { JOINTS } from "../shared/fairing/joints";
import type { Settings } from "../shared/job/protocol/types";
import { DEFAULT_SETTINGS } from "../shared/job/settings";
import { CONTINUITIES, MAX_DEGREE } from "../shared/merge/continuity";
import { MODES } from "../shared/network/options";

export interface WindowSize {
  readonly width: number;
  readonly height: number;
}

export interface Stored<Value> {
  /** Anything at all, made into a valid value. */
  repair(value: unknown): Value;
  load(): Promise<Value>;
  save(value: Value): Promise<void>;
}

type StoredFields<Value> = { [Name in keyof Value]: v.GenericSchema<Value[Name]> };

const VERSION = 1;
const ENTRY = v.object({ version: v.literal(VERSION), value: v.unknown() });

function stored<Value extends object>(key: string, defaults: Value, fields: StoredFields<Value>): Stored<Value> {
  function repair(value: unknown): Value {
    const repaired = { ...defaults };
    for (const name of Object.keys(fields) as (keyof Value)[]) {
      const field = (value as Partial<Value> | null)?.[name];
      if (v.is(fields[name], field)) repaired[name] = field as Value[keyof Value];
    }
    return repaired;
  }
  // Storage can be switched off or full. The plugin then works as on its first run.
  const ignore = (): void => {};
  const read = async (): Promise<unknown> => figma.clientStorage.getAsync(key);
  const write = async (value: Value): Promise<void> => figma.clientStorage.setAsync(key, { version: VERSION, value });
  return {
    repair,
    async load() {
      const entry = await read().catch(ignore);
      return v.is(ENTRY, entry) ? repair(entry.value) : defaults;
    },
    save: (value) => write(repair(value)).catch(ignore),
  };
}

function from(least: number, most = Number.MAX_VALUE): v.GenericSchema<number> {
  return v.pipe(v.number(), v.finite(), v.minValue(least), v.maxValue(most));
}

function whole(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(from(least, most), v.integer());
}

function orAuto(schema: v.GenericSchema<number>): v.GenericSchema<number | "auto"> {
  return v.union([v.literal("auto"), schema]);
}

/** `source` and `joinUnlike` hold for one selection, so they have no field here, and are dropped. */
export const storedSettings = stored<Settings>("settings", DEFAULT_SETTINGS, {
  mode: v.picklist(MODES),
  tolerance: orAuto(from(Number.MIN_VALUE)),
  cornerAngle: from(0, 180),
  keepExtremes: v.boolean(),
  joints: v.picklist(JOINTS),
  liveCorners: v.boolean(),
  tidyLayers: v.boolean(),
  liveStrokes: v.boolean(),
  degree: orAuto(whole(1, MAX_DEGREE)),
  start: v.picklist(CONTINUITIES),
  end: v.picklist(CONTINUITIES),
  keepCorners: v.boolean(),
  joinDistance: orAuto(from(0)),
  combine: v.boolean(),
  keepCopy: v.boolean(),
});

/** Larger than any screen. Figma shrinks a window that does not fit. */
const LONGEST_SIDE = 8192;
/** The panel keeps itself larger than this, which only stops damaged data from hiding it. */
const SHORTEST_SIDE = 200;

export const storedWindowSize = stored<WindowSize>(
  "window",
  { width: 360, height: 600 },
  { width: whole(SHORTEST_SIDE, LONGEST_SIDE), height: whole(SHORTEST_SIDE, LONGEST_SIDE) },
);
