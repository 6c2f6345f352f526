/**
 * The decimals of each coordinate of one path. They go by the coordinate's value, so equal coordinates stay equal, and
 * with them level edges and level handles.
 */
import { type Cubic, norm, roughLength, sweptArea } from "../../geometry/cubic";
import { type Command, cubicsOfSubpath, decimalsOf, roundTo, type Subpath } from "./subpath";

/** Rounding moves a thin or tiny shape by at most this share of its width. */
const ROUNDING_PER_WIDTH = 1 / 50;
/** The most decimals added for a shape's width. One that would need more is too thin to show. */
const MOST_FOR_WIDTH = 2;
/** A number that is exact with this many more decimals most likely comes from the source, and keeps them. */
const SOURCE_DECIMALS = 2;

/** Rounding moves a control point by at most half the diagonal of a grid cell, and a curve no farther than that. */
export function decimalsFor(budget: number): number {
  return Math.max(0, Math.ceil(Math.log10(Math.SQRT1_2 / budget)));
}

/** The mean width of a closed subpath, and the length of an open one. */
function widthOf({ x, y, closed }: Subpath, cubics: readonly Cubic[]): number {
  const length = cubics.reduce((sum, cubic) => sum + roughLength(cubic), 0);
  const area = cubics.reduce((sum, cubic) => sum + sweptArea(cubic, x, y), 0);
  return closed && length > 0 ? (2 * Math.abs(area)) / length : length;
}

function isRounded({ letter }: Command): boolean {
  // A half circle swings far when its ends move a little.
  return letter === "L" || letter === "C";
}

export class Precision {
  private readonly decimals = [new Map<number, number>(), new Map<number, number>()];
  private readonly finest: number;

  /** Starts with the fewest decimals that move no point farther than `budget`. Subpaths in `kept` are not rounded. */
  constructor(
    private readonly subpaths: readonly Subpath[],
    private readonly kept: ReadonlySet<Subpath>,
    budget: number,
  ) {
    this.finest = decimalsOf(subpaths);
    const fewest = decimalsFor(budget);
    for (const subpath of subpaths) {
      const forWidth = decimalsFor(ROUNDING_PER_WIDTH * widthOf(subpath, cubicsOfSubpath(subpath)));
      const own = Math.min(Math.max(fewest, forWidth), fewest + MOST_FOR_WIDTH);
      const longer = Math.min(own + SOURCE_DECIMALS, this.finest);
      for (const command of subpath.commands) {
        const isExact = kept.has(subpath) || !isRounded(command);
        for (const cubic of command.cubics) {
          cubic.forEach((value, at) => {
            this.raise(value, at, isExact ? Infinity : roundTo(value, longer) === value ? longer : own);
          });
        }
      }
    }
  }

  /** An even `at` is an x and an odd one a y, as in a cubic. */
  private decimalsAt(value: number, at: number): number {
    return this.decimals[at & 1].get(value) ?? this.finest;
  }

  private raise(value: number, at: number, decimals: number): void {
    const known = this.decimals[at & 1];
    known.set(value, Math.max(Math.min(decimals, this.finest), known.get(value) ?? 0));
  }

  /** The fewest decimals among the coordinates that rounding moves; infinite if it moves none. */
  coarsest(values: readonly number[]): number {
    return Math.min(
      ...this.round(values).map((rounded, at) => (rounded === values[at] ? Infinity : this.decimalsAt(values[at], at))),
    );
  }

  /** Gives the coarsest of these coordinates one more decimal. False if rounding moves none of them. */
  refine(values: readonly number[]): boolean {
    const fewest = this.coarsest(values);
    if (fewest === Infinity) return false;
    values.forEach((value, at) => this.raise(value, at, fewest + 1));
    return true;
  }

  round(values: readonly number[]): number[] {
    return values.map((value, at) => {
      const decimals = this.decimalsAt(value, at);
      return decimals < this.finest ? roundTo(value, decimals) : value;
    });
  }

  /** The rounded path, and the farthest that a point of it moved. */
  apply(): { subpaths: Subpath[]; moved: number } {
    let moved = 0;
    const roundCommand = (command: Command): Command => {
      if (!isRounded(command)) return command;
      const [exact] = command.cubics;
      const cubic = this.round(exact);
      for (let at = 0; at < 8; at += 2)
        moved = Math.max(moved, norm(cubic[at] - exact[at], cubic[at + 1] - exact[at + 1]));
      return { ...command, values: cubic.slice(-command.values.length), cubics: [cubic] };
    };
    const subpaths = this.subpaths.map((subpath) => {
      if (this.kept.has(subpath)) return subpath;
      const [x, y] = this.round([subpath.x, subpath.y]);
      return { ...subpath, x, y, commands: subpath.commands.map(roundCommand) };
    });
    return { subpaths, moved };
  }
}
