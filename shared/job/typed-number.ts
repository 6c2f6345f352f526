/** Reads a number the way people type one into a field. Whether it is in range is for the caller to say. */

const TYPED_NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(?:px|pixels?|°|º|deg|degrees?)?$/;
/** "1,000" is one in Germany and a thousand in the United States. */
const COULD_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}(?!\d)/;
/** From the full-width forms that East Asian keyboards type to ASCII. */
const FULL_WIDTH_OFFSET = 0xfee0;

/** Accepts "0,5", ".5", "0.5 px" and "30°". Null for anything that is not plainly one finite number. */
export function parseTypedNumber(text: string): number | null {
  const plain = text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace("\u2212", "-")
    .trim()
    .toLowerCase();
  if (COULD_BE_THOUSANDS.test(plain)) return null;
  const match = TYPED_NUMBER.exec(plain.replace(/[,。]/, "."));
  const value = match ? Number(match[1]) : NaN;
  return Number.isFinite(value) ? value : null;
}
