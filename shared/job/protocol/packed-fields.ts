/** The layout of a packed network. It is one array, since each array in a message costs as much as thousands of bytes. */
import type { PackedNetwork } from "./types";

export const SEGMENT_FIELDS = 6;
export const STYLE_FIELDS = 4;
/** The counts of vertices and segments come first, as two Float64. */
const HEADER = 2;

export interface Fields {
  /** x, y for each vertex. */
  readonly places: Float64Array;
  /** Cap, join, mirroring and corner radius for each vertex; -1 where it has none. */
  readonly styles: Float64Array;
  /** start, end, tangentStart x, y, tangentEnd x, y for each segment. */
  readonly segments: Float64Array;
  /** Winding rule, layer, source, blank and loop count for each region, then each loop's length and segments. */
  readonly regions: Int32Array;
}

export function blankNetwork(vertices: number, segments: number, regionCodes: number): PackedNetwork {
  const numbers = HEADER + (2 + STYLE_FIELDS) * vertices + SEGMENT_FIELDS * segments;
  const packed = new Uint8Array(8 * numbers + 4 * regionCodes);
  new Float64Array(packed.buffer, 0, HEADER).set([vertices, segments]);
  return packed;
}

/** A view needs aligned bytes, and a message makes no promise about where they start. */
export function aligned(packed: PackedNetwork): PackedNetwork {
  return packed.byteOffset % 8 === 0 ? packed : packed.slice();
}

export function fieldsOf(packed: PackedNetwork): Fields {
  const { buffer, byteOffset, length } = aligned(packed);
  let at = byteOffset;
  const next = (count: number): Float64Array => new Float64Array(buffer, (at += 8 * count) - 8 * count, count);
  const header = next(HEADER);
  const places = next(2 * header[0]);
  const styles = next(STYLE_FIELDS * header[0]);
  const segments = next(SEGMENT_FIELDS * header[1]);
  return { places, styles, segments, regions: new Int32Array(buffer, at, (byteOffset + length - at) / 4) };
}
