/** A plugin's window is in quirks mode, where a class selector ignores letter case: `.a` also styles `class="A"`. */

/** A dot and a name in a selector, which is text that a "{" ends. */
const CLASS_SELECTOR = /\.[A-Za-z_][\w-]*(?=[^{}]*\{)/g;

/**
 * Throws if a style sheet has class names that differ only by case.
 * @param {string} css
 */
export function checkClassNames(css) {
  const spellings = new Map();
  for (const name of new Set(css.match(CLASS_SELECTOR))) {
    const other = spellings.get(name.toLowerCase());
    if (other) throw new Error(`In Figma's window, ${other} and ${name} are the same class. Rename one of them.`);
    spellings.set(name.toLowerCase(), name);
  }
}
