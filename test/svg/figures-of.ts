/** The figures of a file, as the SVGO plugin reads them. */
import { optimize } from "svgo";
import { figuresIn, type SvgFigure } from "../../shared/svg/document/figures";
import { treeOf } from "../../shared/svg/xast";

export function figuresOf(text: string): readonly SvgFigure[] {
  let figures: readonly SvgFigure[] = [];
  const fn = (root) => void (figures = figuresIn(treeOf(root)!.tree, () => {}));
  optimize(text, { plugins: [{ name: "read", fn }] });
  return figures;
}
