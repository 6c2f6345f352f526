/** Fewest points makes no corner of a round bend, and no sharp one of a slight bend. */
import { expect, test } from "vitest";
import { mergeNetwork } from "../../shared";
import { gap, isLine, jointsOf } from "../../support/measure";
import { randomOf } from "../../support/random";
import { lines, openPath, polar, TURN } from "../fixtures/shapes";
import { mergeKeepingPromises } from "./promises";

const DEGREE = TURN / 360;

/** A polyline that goes a length and then turns by some degrees, again and again. */
function walk(steps: readonly (readonly number[])[]) {
  let heading = 0;
  const places = [[0, 0]];
  for (const [length, turn] of steps) {
    places.push(polar(length, heading, places.at(-1)));
    heading += turn * DEGREE;
  }
  return openPath(lines(places));
}

test("the round turn of a pen gets no corner, though some of its samples turn by more than the corner angle", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = randomOf(seed);
    // The pen slows down into the turn, and speeds up out of it.
    const lengths = [16, 15, 14, 12, 10, 8, 6, 4, 3, 2, 1.5];
    const turns = [1, 1, 2, 2, 3, 4, 6, 9, 12, 16];
    const half = () => lengths.map((length, i) => [length, turns[i] ?? random.between(31, 40)]);
    const back = half().reverse();
    const steps = [...half(), [1.5, back[0][1]], ...back.map(([length], i) => [length, back[i + 1]?.[1] ?? 0])];
    const { joints } = mergeKeepingPromises(walk(steps), { tolerance: random.between(0.5, 1) });
    expect(
      joints.filter(({ turn }) => turn > 1),
      `seed ${seed}`,
    ).toEqual([]);
  }
});

test("with a corner angle of 10°, a slight bend stays slight", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = randomOf(seed);
    const before = walk(Array.from({ length: 80 }, () => [random.between(0.5, 5), random.signed(55)]));
    const slight = jointsOf(before).filter(({ turn }) => turn > 10 && turn <= 30);
    for (const { curves, turn } of jointsOf(mergeNetwork(before, { tolerance: 1, cornerAngle: 10 }).network)) {
      const old = slight.find((joint) => gap(joint.curves[0][0], curves[0][0]) === 0);
      // A line may swing by a third of the turn, and a curve only softens it.
      if (old) expect(turn, `seed ${seed}`).toBeLessThan(old.turn * (1 + curves.filter(isLine).length / 3) + 0.01);
    }
  }
});

test("with a corner angle of 10°, a slight bend between two long curves stays a corner", () => {
  const arc = (last: number) => Array.from({ length: 30 }, (_, i) => [4, i < 29 ? 1 : last]);
  const { joints } = mergeKeepingPromises(walk([...arc(-25), ...arc(0)]), { tolerance: 0.25, cornerAngle: 10 });
  expect(joints.filter(({ turn }) => turn > 15 && turn < 26)).toHaveLength(1);
});
