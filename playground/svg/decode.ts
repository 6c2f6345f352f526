/** Turns a file's bytes into text, and into a form in which it can be edited without touching other bytes. */
import { getEncoding } from "encoding-sniffer/sniffer";
import { gunzipSync, strFromU8, strToU8 } from "fflate";

/** The file cannot be used. The message says why, for the user. */
export class ImportError extends Error {}

/** A file's code units, one to a letter. Markup reads right, and all else goes back into the very same bytes. */
export interface RawText {
  readonly text: string;
  readonly encode: (text: string) => Uint8Array<ArrayBuffer>;
}

function unpacked(file: Uint8Array): Uint8Array {
  if (file[0] !== 0x1f || file[1] !== 0x8b) return file;
  try {
    return gunzipSync(file);
  } catch {
    throw new ImportError("The compressed file is damaged. Export it again.");
  }
}

function utf16Of(text: string, isLittleEndian: boolean): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** A compressed file comes back plain. */
export function decodeFile(file: Uint8Array): { text: string; raw: RawText } {
  const bytes = unpacked(file);
  const encoding = getEncoding(bytes, { defaultEncoding: "UTF-8" });
  // The standard gives this name to the encodings that browsers no longer read.
  if (encoding === "replacement") throw new ImportError("Its encoding cannot be read. Save the file as UTF-8.");
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  if (encoding.startsWith("UTF-16"))
    return { text, raw: { text, encode: (edited) => utf16Of(edited, encoding === "UTF-16LE") } };
  return { text, raw: { text: strFromU8(bytes, true), encode: (edited) => new Uint8Array(strToU8(edited, true)) } };
}

/** Text that came from no file is saved as UTF-8. */
export function rawTextOf(text: string): RawText {
  return { text, encode: (edited) => new TextEncoder().encode(edited) };
}
