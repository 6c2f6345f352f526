/** Turns a file's bytes into text, by what the file itself marks: compression, a byte-order mark, a declared encoding. */
import { gunzipSync } from "fflate";

/** The file cannot be used. The message says why, for the user. */
export class ImportError extends Error {}

const SIGNATURES: [bytes: number[], encoding: string][] = [
  [[0xff, 0xfe, 0x00, 0x00], "UTF-32"],
  [[0x00, 0x00, 0xfe, 0xff], "UTF-32"],
  [[0xef, 0xbb, 0xbf], "utf-8"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
];

export function decodeFile(file: Uint8Array, leaveOut: (what: string) => void): string {
  const bytes = unpacked(file);
  const encoding = markedEncoding(bytes);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new ImportError(`The encoding ${encoding} cannot be read. Save the file as UTF-8.`);
  }
  try {
    return decoder.decode(bytes);
  } catch {
    // Markup and numbers are ASCII in any code page, so only names can suffer.
    leaveOut(`letters that are not valid ${encoding.toUpperCase()} (save the file as UTF-8 to keep them)`);
    return new TextDecoder(encoding).decode(bytes);
  }
}

function unpacked(file: Uint8Array): Uint8Array {
  if (file[0] !== 0x1f || file[1] !== 0x8b) return file;
  try {
    return gunzipSync(file);
  } catch {
    throw new ImportError("The compressed file is damaged. Export it again.");
  }
}

function markedEncoding(bytes: Uint8Array): string {
  const signed = SIGNATURES.find(([signature]) => signature.every((byte, index) => bytes[index] === byte));
  if (signed) return signed[1];
  // The first letter is ASCII, which in UTF-16 has a zero beside it.
  if (bytes[0] === 0 || bytes[1] === 0) return bytes[0] === 0 ? "utf-16be" : "utf-16le";
  const head = new TextDecoder("latin1").decode(bytes.subarray(0, 1024));
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']/.exec(head)?.[1];
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return declared && !/^utf-?16/i.test(declared) ? declared : "utf-8";
}

/** A file's code units, one to a letter. Markup reads right, and all else goes back into the very same bytes. */
export interface RawText {
  readonly text: string;
  readonly encode: (text: string) => Uint8Array<ArrayBuffer>;
}

/** A compressed file comes back plain. */
export function rawTextOf(file: Uint8Array): RawText {
  const bytes = unpacked(file);
  const encoding = markedEncoding(bytes);
  const [width, isLittleEndian] = [encoding.startsWith("utf-16") ? 2 : 1, encoding === "utf-16le"];
  const shifts = width === 1 ? [0] : isLittleEndian ? [0, 8] : [8, 0];
  const unitAt = (at: number): number => shifts.reduce((unit, shift, k) => unit | (bytes[at + k] << shift), 0);
  let text = "";
  for (let at = 0; at + width <= bytes.length; at += width) text += String.fromCharCode(unitAt(at));
  const encode = (edited: string): Uint8Array<ArrayBuffer> =>
    new Uint8Array(width * edited.length).map(
      (_, at) => edited.charCodeAt(Math.floor(at / width)) >> shifts[at % width],
    );
  return { text, encode };
}
