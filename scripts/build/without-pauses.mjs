/**
 * An esbuild plugin that compiles the core's pauses away. The source is written as generators (`Steps`), so that the
 * sandbox and the panel can pause it. The library always runs to the end, and is a quarter faster as plain functions.
 */
import { readFileSync } from "node:fs";
import ts from "typescript";

/** The only functions that drive steps. Given plain functions, they get the result where they got the steps. */
const DRIVERS = ["runToEnd", "asPart"];

/** @type {import("esbuild").Plugin} */
export const withoutPauses = {
  name: "without-pauses",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: asPlainFunctions(readFileSync(path, "utf8")),
      loader: "ts",
    }));
  },
};

/**
 * `function*` loses its star, `yield* call()` becomes the call, and any other `yield` only evaluates its operand.
 * @param {string} source
 */
export function asPlainFunctions(source) {
  let [text, copied] = ["", 0];
  /** @type {(from: number, to: number, replacement: string) => void} */
  const replace = (from, to, replacement) => {
    text += source.slice(copied, from) + replacement;
    copied = to;
  };
  /** @param {ts.Node} node */
  const visit = (node) => {
    if (ts.isYieldExpression(node)) {
      replace(node.getStart(), node.expression?.getStart() ?? node.end, node.expression ? "" : "undefined");
    } else if (ts.isFunctionLike(node) && "asteriskToken" in node && node.asteriskToken) {
      if (node.type && !node.type.getText().startsWith("Steps<"))
        throw new Error(`The generator ${node.name?.getText()} does not return Steps, so its yields are not pauses.`);
      replace(node.asteriskToken.getStart(), node.asteriskToken.end, " ");
    }
    if (ts.isFunctionDeclaration(node) && node.body && DRIVERS.includes(node.name?.text ?? "")) {
      replace(node.body.getStart(), node.body.end, "{ return steps; }");
    } else ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest, true));
  return text + source.slice(copied);
}
