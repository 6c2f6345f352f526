/** `bezier-merge/svgo`: the plugin for SVGO. It needs nothing of SVGO's but the tree. Every name exported is kept for good. */
import { MergeError } from "../errors";
import { unsimplifiedSentence } from "../job/unsimplified";
import { emptyPathsIn } from "./document/figures";
import type { SvgElement, SvgTree } from "./document/tree";
import { mergeFile, type MergeFileOptions } from "./merge-file";
import { checkPathOptions } from "./merge-path";
import { damagedTextIn, treeOf, type XastNode } from "./xast";

declare const console: { warn(message: string): void };
declare const process: {
  readonly argv?: readonly string[];
  exitCode?: number;
  exit(code?: number): void;
  once(event: "exit", listener: (code: number) => void): void;
};

const UNCALLED = "bezierMerge makes the plugin. List it as `plugins: [bezierMerge()]`.";
const IS_SVGO_COMMAND = typeof process === "object" && /[\\/]svgo(\.js)?$/.test(process.argv?.[1] ?? "");

// SVGO fails on a function in its list of plugins without touching it, and with a message that names nothing.
let isCalled = false;
if (IS_SVGO_COMMAND)
  process.once("exit", (code) => code !== 0 && !isCalled && console.warn(`bezier-merge: ${UNCALLED}`));

export interface BezierMergePlugin {
  readonly name: string;
  readonly fn: (root: XastNode, params: object | undefined, info: { path?: string; multipassCount?: number }) => null;
}

/** Names each element by its id, or else by its number among those of its kind. */
function namesIn({ elements }: SvgTree): Map<SvgElement, string> {
  const counts = new Map<string, number>();
  const nameOf = ({ name, attributes: { id } }: SvgElement): string => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return id ? `<${name} id="${id}">` : `<${name}> number ${counts.get(name)}`;
  };
  return new Map(elements.map((element) => [element, nameOf(element)]));
}

/**
 * Only an error keeps SVGO from writing a file. Its command then exits at once, and leaves empty all the other files
 * of a folder that it has just opened for writing. So the command is made to finish those first.
 */
function refuseFile(message: string): never {
  const error = new Error(message);
  if (IS_SVGO_COMMAND) {
    process.exit = (code) => void (process.exitCode = code);
    // The command prints the stack of its first error, and nothing of later ones.
    console.warn(message);
    error.stack = "bezier-merge: Files that are not UTF-8 were not written.";
  }
  throw error;
}

/**
 * The options are those of `mergePath` with `tidyLayers` and `liveStrokes`, and default to Clean at "auto". A tolerance is in the file's pixels. SVGO's
 * `params` override them.
 */
export function bezierMerge(options?: MergeFileOptions): BezierMergePlugin {
  isCalled = true;
  if (options && "children" in options) throw new MergeError("invalid-option", UNCALLED);
  checkPathOptions({ ...options });
  return {
    name: "bezierMerge",
    fn(root, params, { path, multipassCount = 0 } = {}) {
      // Each further pass would move the paths by the tolerance again.
      const file = multipassCount === 0 && treeOf(root);
      if (!file) return null;
      const given = { ...options, ...params };
      checkPathOptions(given);
      const prefix = `bezier-merge: ${path ? `${path}: ` : ""}`;
      const damaged = damagedTextIn(root);
      if (damaged)
        refuseFile(
          `${prefix}SVGO would destroy the text ${JSON.stringify(damaged)}, as the file is not UTF-8. Save it as UTF-8.`,
        );

      const { tree } = file;
      const names = namesIn(tree);
      const warn = (element: SvgElement, cause: string): void => {
        if (names.has(element)) console.warn(`${prefix}${names.get(element)} stays as it is: ${cause}`);
        names.delete(element);
      };
      try {
        const { tags, unsimplified } = mergeFile(tree, given, warn);
        if (given.tidyLayers && (given.mode ?? "clean") === "clean")
          for (const empty of emptyPathsIn(tree)) tags.set(empty, []);
        file.rewrite(tags);
        if (unsimplified) console.warn(prefix + unsimplifiedSentence(unsimplified));
      } catch (error) {
        // One file must not stop a folder.
        if (!(error instanceof MergeError)) throw error;
        console.warn(`${prefix}The file stays as it is: ${error.message}`);
      }
      return null;
    },
  };
}
