/** `bezier-merge/svgo`: the plugin for SVGO. It needs nothing of SVGO's but the tree. Every name exported is kept for good. */
import { MergeError } from "../errors";
import type { SvgElement, SvgTree } from "./document/tree";
import { mergeFile } from "./merge-file";
import { checkPathOptions, type MergePathOptions } from "./merge-path";
import { treeOf, type XastNode } from "./xast";

declare const console: { warn(message: string): void };

export interface BezierMergePlugin {
  readonly name: string;
  readonly fn: (root: XastNode, params: unknown, info: { path?: string; multipassCount?: number }) => null;
}

function describe(element: SvgElement, { elements }: SvgTree): string {
  const { name, attributes } = element;
  if (attributes.id) return `<${name} id="${attributes.id}">`;
  return `<${name}> number ${elements.filter((other) => other.name === name).indexOf(element) + 1}`;
}

/** The options are those of `mergePath`, but default to Clean at "auto". A tolerance is in the file's pixels. */
export function bezierMerge(options?: MergePathOptions): BezierMergePlugin {
  const given = options ?? {};
  checkPathOptions(given);
  return {
    name: "bezierMerge",
    fn(root, _, { path, multipassCount = 0 } = {}) {
      // Each further pass would move the paths by the tolerance again.
      const file = multipassCount === 0 && treeOf(root);
      if (!file) return null;
      const { tree, apply } = file;
      const warned = new Set<SvgElement>();
      const warn = (element: SvgElement, cause: string): void => {
        if (warned.has(element)) return;
        warned.add(element);
        console.warn(`bezier-merge: ${path ? `${path}: ` : ""}${describe(element, tree)} stays as it is: ${cause}`);
      };
      try {
        for (const [element, edit] of mergeFile(tree, given, warn)) apply(element, edit);
      } catch (error) {
        // One file must not stop a folder.
        if (!(error instanceof MergeError)) throw error;
        warned.clear();
        warn(tree.root, error.message);
      }
      return null;
    },
  };
}
