/** Follows a region's loop as Figma does: its direction comes from the order of the list, and not from its segments. */

export interface LoopWalk {
  /** For each entry of the loop, whether its segment is followed from its start to its end. */
  readonly forward: readonly boolean[];
  readonly closed: boolean;
}

/** Undefined if the loop has a gap. */
export function walkLoop(
  segments: readonly { readonly start: number; readonly end: number }[],
  loop: readonly number[],
): LoopWalk | undefined {
  const first = segments[loop[0]];
  const walks = [first.start, first.end].map((origin) => {
    let at = origin;
    const forward: boolean[] = [];
    for (const index of loop) {
      const { start, end } = segments[index];
      if (start !== at && end !== at) return undefined;
      forward.push(start === at);
      at = start === at ? end : start;
    }
    return { forward, closed: at === origin };
  });
  return walks.find((walk) => walk?.closed) ?? walks.find(Boolean);
}
