/** Published pictures through the SVGO plugin: how many look different, at the defaults and when taken for traces. */
import { optimize } from "svgo";
import { bezierMerge } from "../../shared/svg/svgo";
import { type Picture, picturesOf, scriptWords } from "../../support/artwork/published";
import { sum } from "./inputs";
import { sampled } from "./sample";
import { percent, type Tables } from "./tables";
import { visibleChange } from "./visible-change";

/** The signs of a trace were tuned on the other half of each set. */
const HELD_OUT = 1;
const EACH = 80;

function changesOf(pictures: readonly Picture[], source: "auto" | "traced") {
  const plugins = [bezierMerge({ source })];
  return pictures.map(({ svg }) => visibleChange(svg, optimize(svg, { plugins }).data));
}

export function benchFinished(): Tables {
  const sets: Record<string, Picture[]> = {
    "Firefox OS Emoji": picturesOf("fxemoji", sampled(EACH), HELD_OUT),
    "Emoji One": picturesOf("emojione", sampled(EACH), HELD_OUT),
    "Freehand icons": picturesOf("streamline-freehand", sampled(EACH), HELD_OUT),
    "Devicon's logos": picturesOf("devicon", sampled(EACH), HELD_OUT),
    "Words in script fonts": scriptWords(HELD_OUT).slice(0, sampled(24)),
  };
  const finished = Object.entries(sets).map(([name, pictures]) => {
    const changes = changesOf(pictures, "auto");
    return {
      Set: name,
      Pictures: pictures.length,
      "Change visibly": changes.filter(({ shows }) => shows).length,
      "Segments left": percent(
        sum(changes.map((one) => one.segmentsAfter)) / sum(changes.map((one) => one.segmentsBefore)),
      ),
      "Change, if taken for traces": changesOf(pictures, "traced").filter(({ shows }) => shows).length,
    };
  });
  const [pictures, changed] = (["Pictures", "Change visibly"] as const).map((key) =>
    sum(finished.map((row) => row[key])),
  );
  const share = `${((100 * changed) / pictures).toFixed(1)}%`;
  return {
    finished,
    "finished-headline": [{ "Published pictures": pictures, "Change visibly": changed, Share: share }],
  };
}
