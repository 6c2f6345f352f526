/** Figma places gradients and images by a layer's box. This says which can be held still when it changes, and how. */
import { boxTransform, compose, IDENTITY, invert, type Transform as Placement } from "../shared/geometry/transform";

export interface Paints {
  readonly paints: readonly Paint[];
  /** Empty if they do not come from a style. */
  readonly styleId: string;
}

export type PaintKind = "fills" | "strokes";

export interface LayerSize {
  readonly width: number;
  readonly height: number;
}

export interface PaintBox extends LayerSize {
  /** From the box's own coordinates to the canvas. */
  readonly transform: Placement;
}

/** The pixel size of images, by hash. */
export type ImageSizes = ReadonlyMap<string, LayerSize>;

/** A box that moves by less than this share of its sides has only been rounded. */
const SAME_BOX = 1e-5;

const PLACING_FIELDS = /Transform$|^(scaleMode|scalingFactor|rotation)$/;

/** Null where Figma calls them mixed. */
export function paintsOf(node: MinimalFillsMixin & MinimalStrokesMixin, kind: PaintKind): Paints | null {
  const [paints, styleId] = kind === "fills" ? [node.fills, node.fillStyleId] : [node.strokes, node.strokeStyleId];
  return typeof paints === "symbol" ? null : { paints, styleId: typeof styleId === "symbol" ? "" : styleId };
}

export function isVisible(paint: Paint): boolean {
  return paint.visible !== false && paint.opacity !== 0;
}

export function isPlaced({ paints }: Paints): boolean {
  return paints.some(({ type }) => type !== "SOLID");
}

/** A paint that does not say where it lies by a transform of its own. */
function isLaidOut(paint: Paint): boolean {
  const hasTransform = "gradientTransform" in paint || ("scaleMode" in paint && paint.scaleMode === "CROP");
  return isVisible(paint) && paint.type !== "SOLID" && !hasTransform;
}

/** An image that fills or fits its box can be given the same place as a crop. */
export function canBecomeCrop(paint: Paint): paint is ImagePaint {
  return isLaidOut(paint) && paint.type === "IMAGE" && paint.scaleMode !== "TILE" && !paint.rotation;
}

/** Whether holding these paints still would take them off their style. */
export function isSharedAndPlaced({ paints, styleId }: Paints): boolean {
  return styleId !== "" && paints.some((paint) => isVisible(paint) && paint.type !== "SOLID");
}

export function isBestLeftInBox(paints: Paints): boolean {
  return isSharedAndPlaced(paints) || paints.paints.some(isLaidOut);
}

export function cannotLeaveBox({ paints }: Paints): boolean {
  return paints.some((paint) => isLaidOut(paint) && !canBecomeCrop(paint));
}

export function isSamePaints(a: Paints, b: Paints): boolean {
  return a.styleId === b.styleId && JSON.stringify(a.paints) === JSON.stringify(b.paints);
}

/** Paints as text to compare, apart from the variables that their colours follow, and the ids of those. */
function splitVariables({ paints }: Paints): { colors: string; variables: string } {
  let variables = "";
  const colors = JSON.stringify(paints, (key, value) => {
    if (key !== "boundVariables") return value;
    variables += value?.color?.id ?? "";
    return undefined;
  });
  return { colors, variables };
}

/** Whether a region shows its layer's fills. Figma may report them without the style or variables that they follow. */
export function isInherited(region: Paints, layer: Paints): boolean {
  const [own, shared] = [splitVariables(region), splitVariables(layer)];
  const agrees = (link: string, layers: string): boolean => link === "" || link === layers;
  return (
    own.colors === shared.colors && agrees(region.styleId, layer.styleId) && agrees(own.variables, shared.variables)
  );
}

/** Whether paints differ in no more than holding them still can make them. */
export function isSameButForPlace(a: readonly Paint[], b: readonly Paint[]): boolean {
  const withoutPlace = (key: string, value: unknown): unknown => (PLACING_FIELDS.test(key) ? undefined : value);
  return JSON.stringify(a, withoutPlace) === JSON.stringify(b, withoutPlace);
}

function unitSquareToCanvas({ transform, width, height }: PaintBox): Placement {
  return compose(transform, boxTransform(0, 0, width || 1, height || 1));
}

/** From the unit square of the new box to that of the old. Null if they are the same. */
function boxChange(from: PaintBox, to: PaintBox): Placement | null {
  const change = compose(invert(unitSquareToCanvas(from)), unitSquareToCanvas(to));
  const [[a, c, e], [b, d, f]] = change;
  return [a - 1, b, c, d - 1, e, f].every((entry) => Math.abs(entry) < SAME_BOX) ? null : change;
}

/** The part of an image that a box shows when the image, centred, fills or fits it. */
function cropOf(paint: ImagePaint, image: LayerSize, box: LayerSize): Placement {
  const [across, down] = [(box.width || 1) / image.width, (box.height || 1) / image.height];
  const scale = paint.scaleMode === "FILL" ? Math.max(across, down) : Math.min(across, down);
  return boxTransform((1 - across / scale) / 2, (1 - down / scale) / 2, across / scale, down / scale);
}

/** The paints that look in the box `to` as these do in `from`. The same object if they need no change. */
export function holdStill(paints: Paints, from: PaintBox, to: PaintBox, images: ImageSizes): Paints {
  const change = isPlaced(paints) && boxChange(from, to);
  if (!change) return paints;
  const moved = (transform: Placement = IDENTITY): Transform => compose(transform, change) as Transform;
  const held = paints.paints.map((paint): Paint => {
    if ("gradientTransform" in paint) return { ...paint, gradientTransform: moved(paint.gradientTransform) };
    if (paint.type === "VIDEO" && paint.scaleMode === "CROP")
      return { ...paint, videoTransform: moved(paint.videoTransform) };
    if (paint.type !== "IMAGE") return paint;
    if (paint.scaleMode === "CROP") return { ...paint, imageTransform: moved(paint.imageTransform) };
    const image = canBecomeCrop(paint) && images.get(paint.imageHash ?? "");
    return image ? { ...paint, scaleMode: "CROP", imageTransform: moved(cropOf(paint, image, from)) } : paint;
  });
  return held.every((paint, index) => paint === paints.paints[index]) ? paints : { paints: held, styleId: "" };
}

export function fade(paints: Paints, share: number): Paints {
  if (!(share < 1)) return paints;
  return { paints: paints.paints.map((paint) => ({ ...paint, opacity: (paint.opacity ?? 1) * share })), styleId: "" };
}
