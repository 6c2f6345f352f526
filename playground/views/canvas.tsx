/** The page as Figma's canvas would show it, fitted to the view, with the points of what is selected. */
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Drawing } from "../host";
import type { Editor } from "../editor";
import { artOf } from "../host-art";
import { boxOf, layerElement, svgElement } from "../svg/export-svg";

function drawingElement(drawing: Drawing): SVGElement {
  const { layer, network, outline, selected } = drawing;
  const group = svgElement("g", { "data-id": layer.id });
  group.append(layerElement(artOf(drawing)), svgElement("path", { class: "reach", d: outline }));
  if (selected) {
    // A line of no length with round caps is a dot, and thousands of them are still one element.
    const d = network.vertices.map(({ x, y }) => `M${x} ${y}h0`).join("");
    group.append(svgElement("path", { class: "point-rims", d }), svgElement("path", { class: "points", d }));
  }
  return group;
}

export function Canvas({ editor }: { editor: Editor }) {
  const svg = useRef<SVGSVGElement>(null);
  const { file, edits, page } = editor;

  useLayoutEffect(() => svg.current!.replaceChildren(...file.drawings().map(drawingElement)), [file, edits]);
  // Fitted once for each page, so that a merge is seen not to move the art.
  useLayoutEffect(
    () => svg.current!.setAttribute("viewBox", boxOf(file.drawings().map(artOf)).join(" ")),
    [file, page],
  );

  function onClick({ target, shiftKey }: MouseEvent): void {
    const id = (target as Element).closest("[data-id]")?.getAttribute("data-id");
    if (id) editor.choose(id, shiftKey);
    else if (!shiftKey) file.select([]);
  }

  return <svg ref={svg} role="img" aria-label="Canvas" onClick={onClick} />;
}
