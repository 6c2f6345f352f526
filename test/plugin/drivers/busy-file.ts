/** A selection whose merge takes every kind of write. */
import type { Behaviour, HostDocument } from "../../../playground/host";
import { axes, GRADIENT, region, ring, wave } from "./art";
import { newFile } from "./session";

export interface BusyFile {
  readonly file: HostDocument;
  /** Merged in place, first and second. */
  readonly blob: string;
  readonly survivor: string;
  readonly absorbed: string;
  /** Not selected. Its renaming is the user's last step before the merge. */
  readonly bystander: string;
}

export function busyFile(behaviour: Partial<Behaviour>, { withShape = true } = {}): BusyFile {
  const file = newFile(behaviour);
  const blob = file.add({ network: ring(400), fills: [GRADIENT], transform: axes(37, 127) });
  const survivor = file.add({ network: wave(0, 120) });
  const group = file.add({ type: "GROUP" });
  const [absorbed] = [wave(120, 160), wave(160, 200)].map((network) => file.add({ network, parent: group }));
  const shapes = withShape ? [file.add({ type: "TEXT", name: "O", network: region([ring(600)]) })] : [];
  const bystander = file.add({ type: "STAR" });
  file.select([blob, survivor, group, ...shapes]);
  file.edit(bystander, { name: "Renamed" });
  return { file, blob, survivor, absorbed, bystander };
}
