/** Keep a copy: the notes for copies that cannot simply lie beside their result. */
import type { JobResult, Note, SourceLayer } from "../protocol/types";
import { nameAll } from "./layer-names";

/** One note for each remark. The copies of joined layers all go where that of their survivor does. */
export function copyNotes(layers: readonly SourceLayer[], result: JobResult): Note[] {
  const byId = new Map(layers.map((layer) => [layer.id, layer]));
  const byRemark = new Map<string, string[]>();
  for (const { id, absorbedIds, changed } of result.layers) {
    const remark = changed && byId.get(id)?.traits?.copyRemark;
    if (!remark) continue;
    const ids = byRemark.get(remark) ?? [];
    for (const copied of [id, ...absorbedIds]) ids.push(copied);
    byRemark.set(remark, ids);
  }
  return [...byRemark].map(([remark, layerIds]) => {
    const names = nameAll(layerIds.map((id) => byId.get(id)?.name ?? ""));
    return { text: `The ${layerIds.length > 1 ? "copies" : "copy"} of ${names} ${remark}.`, layerIds };
  });
}
