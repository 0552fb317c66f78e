// A surface sorted by material and region, as formats with materials want it.
import { placesByKey } from "../../base/lists.ts";
import { channelsOf, type Material, type Snapshot } from "../../mesh/data.ts";
import { toHex } from "../color.ts";

/** All that has one material. */
export interface Part {
  /** Unique, and safe in any format. */
  name: string;
  material: Material;
  /** Whether its colour is that of the surface's corners. */
  smooth?: true;
  leaves: { id: number; faces: Int32Array }[];
}

/** One part for each distinct material. */
export function partsOf({ labels, regions }: Snapshot): Part[] {
  const { starts, places } = placesByKey(labels, regions.length);
  const parts = new Map<string, Part>();
  for (let id = 0; id < regions.length; id++) {
    if (starts[id] === starts[id + 1]) continue;
    const { material, smooth } = regions[id];
    const key = [...channelsOf(material), smooth].join();
    if (!parts.has(key)) {
      parts.set(key, { name: `material_${parts.size}_${toHex(material.color)}`, material, smooth, leaves: [] });
    }
    parts.get(key)!.leaves.push({ id, faces: places.subarray(starts[id], starts[id + 1]) });
  }
  return [...parts.values()];
}
