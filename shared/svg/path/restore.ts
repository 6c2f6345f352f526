/** Finds in a merged path what the merge left alone, and gives it back as the source had it: numbers, arcs and dots. */
import type { Cubic } from "../../geometry/cubic";
import { intervalOf } from "../../path/track";
import { subpathFrom } from "./network";
import { type Command, cubicsOfSubpath, decimalsOf, hasLength, roundTo, type Subpath } from "./subpath";

function isSame(a: readonly Cubic[], b: readonly Cubic[], noise: number): boolean {
  return (
    a.length === b.length && a.every((cubic, i) => cubic.every((value, at) => Math.abs(value - b[i][at]) <= noise))
  );
}

/** The nearest of the sorted values, if it is within the noise. */
function nearest(sorted: Float64Array, value: number, noise: number): number | undefined {
  const low = intervalOf(sorted, value);
  const found = value - sorted[low] < sorted[low + 1] - value ? sorted[low] : sorted[low + 1];
  return Math.abs(found - value) <= noise ? found : undefined;
}

function withSourceCurves(subpath: Subpath, curves: ReadonlyMap<string, Command>, noise: number): Subpath {
  const cubics = cubicsOfSubpath(subpath);
  const commands: Command[] = [];
  for (let at = 0; at < subpath.commands.length; at += commands[commands.length - 1].cubics.length) {
    const curve = curves.get(endsOf(cubics[at]));
    const isKept = curve && isSame(curve.cubics, cubics.slice(at, at + curve.cubics.length), noise);
    commands.push(isKept ? curve : subpath.commands[at]);
  }
  return { ...subpath, commands };
}

function endsOf(cubic: Cubic): string {
  return `${cubic[0]} ${cubic[1]} ${cubic[6]} ${cubic[7]}`;
}

/**
 * `merged` has no subpaths without length. `noise` is how far the way through the merge may have moved a coordinate.
 * A subpath that stayed is the source's own object.
 */
export function restore(source: readonly Subpath[], merged: readonly Subpath[], noise = 0): Subpath[] {
  const decimals = Math.min(decimalsOf(source), decimalsOf(merged));
  const slack = Math.max(noise, 10 ** -decimals);
  const drawn = source.filter(hasLength);
  const cubics = drawn.map(cubicsOfSubpath);
  const coordinates: number[][] = [[], []];
  for (const list of cubics) for (const cubic of list) cubic.forEach((value, at) => coordinates[at & 1].push(value));
  const axes = coordinates.map((values) => Float64Array.from(values).sort());
  const exact = (value: number, at: number): number => nearest(axes[at & 1], value, slack) ?? roundTo(value, decimals);
  const curves = new Map<string, Command>();
  for (const { commands } of drawn) {
    for (const command of commands) {
      if ("AQ".includes(command.letter) && command.cubics.length > 0) curves.set(endsOf(command.cubics[0]), command);
    }
  }

  const restored = merged.map((subpath, i) => {
    const own = cubicsOfSubpath(subpath);
    if (drawn[i]?.closed === subpath.closed && isSame(cubics[i], own, slack)) return drawn[i];
    const snapped = subpathFrom(
      own.map((cubic) => cubic.map(exact)),
      subpath.closed,
    );
    return curves.size > 0 ? withSourceCurves(snapped, curves, slack) : snapped;
  });
  if (restored.length !== drawn.length) return [...restored, ...source.filter((subpath) => !hasLength(subpath))];
  let next = 0;
  return source.map((subpath) => (hasLength(subpath) ? restored[next++] : subpath));
}
