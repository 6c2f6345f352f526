/** The area that a stroke with a width profile paints, roughly: enough to tell at which end it is wide. */
import { cubicOf, pointAt } from "./geometry";
import type { Layer } from "./layers";
import type { Network } from "./networks";

const CHORDS_PER_SEGMENT = 16;

/** The share of the weight at a share of the length. Every one-way preset is taken for a wedge. */
function widthAt({ variableWidthStrokeProperties, isProfileFlipped }: Layer, along: number): number {
  const { widthProfile = "" } = (variableWidthStrokeProperties ?? {}) as { widthProfile?: string };
  if (!["WEDGE", "TAPER", "QUARTER_TAPER"].includes(widthProfile)) return 1;
  return isProfileFlipped ? along : 1 - along;
}

/** One polygon for a path whose segments are listed from its start, without caps or joins. */
export function profiledStrokeOf(layer: Layer): Network | null {
  const network = layer.vectorNetwork;
  if (!network || layer.strokes.length === 0) return null;
  const chords = network.segments.flatMap((segment) =>
    Array.from({ length: CHORDS_PER_SEGMENT }, (_, i) => {
      const [a, b] = [i, i + 1].map((step) => pointAt(cubicOf(network, segment), step / CHORDS_PER_SEGMENT));
      return { a, b, length: Math.hypot(b.x - a.x, b.y - a.y) };
    }).filter(({ length }) => length > 0),
  );
  const whole = chords.reduce((sum, { length }) => sum + length, 0);
  let walked = 0;
  const rungs = chords.map(({ a, b, length }) => {
    const half = ((layer.strokeWeight as number) * widthAt(layer, ((walked += length) - length / 2) / whole)) / 2;
    const [x, y] = [(half * (a.y - b.y)) / length, (half * (b.x - a.x)) / length];
    return [1, -1].map((side) => ({ x: (a.x + b.x) / 2 + side * x, y: (a.y + b.y) / 2 + side * y }));
  });
  const vertices = [...rungs.map(([left]) => left), ...rungs.map(([, right]) => right).reverse()];
  return { vertices, segments: vertices.map((_, start) => ({ start, end: (start + 1) % vertices.length })) };
}
