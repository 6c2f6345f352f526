/** In the core, a name that is exported, or is that of a type or a constant, has one meaning. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/build/files.mjs";

const DECLARATION = /^(export )?(?:function\*?|class|interface|type|const) (\w+)/gm;

test("no such name is declared twice", () => {
  const folder = join(ROOT, "shared");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
  const declared = files.flatMap((file) =>
    Array.from(readFileSync(join(folder, file), "utf8").matchAll(DECLARATION), ([, exported, name]) => ({
      file,
      name,
      isShared: Boolean(exported) || /^[A-Z]/.test(name),
    })),
  );
  const repeated = declared.filter(
    ({ file, name, isShared }) => isShared && declared.some((other) => other.name === name && other.file !== file),
  );
  expect(declared.length).toBeGreaterThan(files.length);
  expect(repeated).toEqual([]);
});
