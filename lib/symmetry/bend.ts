// A scan is bent a little against its mirror image: an ear stands higher, the neck leans. Taking a border straight to the
// nearest points would then fray it in hollows and tear it off thin parts. So the image is first bent onto the surface,
// by a smooth field of displacements, which bend.kernel.ts fits.
import { distance, mix, type Vec3, vectorAt } from "../base/vector.ts";
import type { Cloud } from "./cloud.ts";
import { misfitOf } from "./fit.ts";
import { reflection } from "./symmetry.ts";

/** With a smaller misfit there is nothing to bend, and with a larger one nothing to bend to. */
const MISFITS = { least: 0.06, most: 0.5 };
/** So much of the bend is left out, in radii. Nearest points bridge that well, and keep closer to the true mirror image. */
const SPARED = 0.02;

/**
 * The function that takes a position in a surface's mirror image to where it is on the surface, or near that. It keeps
 * the cloud, which must not be released.
 */
export function bendOnto(cloud: Cloud, point: Vec3, direction: Vec3): ((image: Vec3) => Vec3) | undefined {
  const misfit = misfitOf(cloud, { point, direction }, 300);
  if (!(misfit > MISFITS.least && misfit < MISFITS.most)) return undefined;
  const { scratch, radius } = cloud;
  const plane = scratch.put(Float64Array.of(...point, ...direction));
  scratch.kernel.fitBend(cloud.putMaps([reflection(point, direction)]), plane, plane + 24);
  return (image) => {
    const whole = vectorAt(scratch.doubles(scratch.kernel.bentAt(image[0], image[1], image[2]), 3), 0);
    return mix(image, whole, Math.max(1 - SPARED * radius / distance(image, whole), 0));
  };
}
