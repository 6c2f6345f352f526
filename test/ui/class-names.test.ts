import { expect, test } from "vitest";
import { checkClassNames } from "../../scripts/build/class-names.mjs";

test.each([".a{top:0}.A{top:1px}", "@media (hover:hover){.row>.Row{top:0}}", "p:is(.menuItem,.menuitem){top:0}"])(
  "the build refuses %s",
  (css) => expect(() => checkClassNames(css)).toThrow(/are the same class/),
);

test("a class may stand twice, and a value is no class", () => {
  expect(() => checkClassNames(".a{top:0}.a:hover{background:url(x.A)}")).not.toThrow();
});
