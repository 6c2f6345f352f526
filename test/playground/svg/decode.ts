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
  const bytes = file[0] === 0x1f && file[1] === 0x8b ? unzip(file) : file;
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

function unzip(file: Uint8Array): Uint8Array {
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
