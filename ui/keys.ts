/** What a key press means, given where the focus is. */

export const ARROWS: Readonly<Record<string, readonly [x: number, y: number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The key goes into a text field or a list, where letters and digits are not shortcuts. */
export function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.matches('input[type="text"], select');
}

/** Enter is the panel's unless the focus is on something that it presses. A key that is held counts once. */
export function isMergeKey({ key, repeat, isComposing, target }: KeyboardEvent): boolean {
  const pressesTarget = target instanceof Element && target.matches("button, summary, option");
  return key === "Enter" && !repeat && !isComposing && !pressesTarget;
}

export function isUndoKey(event: KeyboardEvent): boolean {
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
  return isShortcut && !event.repeat && !isTyping(event);
}
