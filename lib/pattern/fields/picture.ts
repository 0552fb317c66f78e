// A picture on the surface, as a number at each point.
import * as is from "../../base/check.ts";
import { dataUrlOf, IMAGE, MAX_DETAIL, rasterOf } from "../../drawing/pictures/image.ts";
import type { Varying } from "../arguments/varying.ts";
import { checkPlacement, type Placement, PLACEMENT_RULES, PLACEMENTS } from "../placements/options.ts";
import { projectionOf, type Sample } from "../placements/projection.ts";
import { type FieldKind, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

const lightness = ([red, green, blue]: Sample): number => 0.2126 * red + 0.7152 * green + 0.0722 * blue;

const CHANNELS = {
  lightness,
  darkness: (sample: Sample): number => sample[3] - lightness(sample),
  red: (sample: Sample): number => sample[0],
  green: (sample: Sample): number => sample[1],
  blue: (sample: Sample): number => sample[2],
  opacity: (sample: Sample): number => sample[3],
};

/** The options of {@link picture}. */
export interface PictureFieldOptions extends Placement {
  /** What its value as a field is; "lightness" by default. Each is 0 where the picture is clear, and beyond it. */
  channel?: Varying<"lightness" | "darkness" | "red" | "green" | "blue" | "opacity">;
  /** How many edges span its longer side where it has detail. By default 200, and fewer if it is repeated. */
  detail?: Varying<number>;
}

export interface PictureField extends PictureFieldOptions {
  readonly kind: "picture";
  /** The file, as a data URL. */
  readonly image: string;
}

const OPTIONS = { ...PLACEMENT_RULES, channel: is.among(Object.keys(CHANNELS)), detail: is.whole(4, MAX_DETAIL) };

/** Two pixels: one black, one white. */
const EXAMPLE =
  "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAAAAADRSSBWAAAAC0lEQVR4XmNg+A8AAQIBAD70YvQAAAAASUVORK5CYII=";

export const PICTURE: FieldKind<PictureField> = {
  ...ORDINARY,
  name: "picture",
  rules: { image: IMAGE, ...OPTIONS },
  positional: ["image"],
  required: ["image", PLACEMENTS],
  example: { kind: "picture", image: EXAMPLE, at: { kind: "centre" }, detail: 30 },
  range: { low: 0, high: 1 },
  resolution(work, field) {
    projectionOf(work, field, work.mayRefine);
    return {};
  },
  evaluate(work, field) {
    const samples = projectionOf(work, field, false).samples();
    return { values: Float64Array.from(samples, CHANNELS[field.channel ?? "lightness"]), solves: [] };
  },
};

/**
 * A PNG or JPEG, from the bytes of its file, placed `at` points, `along` lines or `across` the region as a stamp is. It is a
 * paint, and a field from 0 for black to 1 for white.
 *
 * ```ts ignore
 * const portrait = picture(await Deno.readFile("portrait.jpg"), { at: [0, 0.2, 0.6], size: "25%" });
 * vase.paint(portrait);
 * vase.contour(portrait, { at: 0.5 });
 * vase.displace({ height: portrait.times("0.5%") });
 * ```
 */
export function picture(file: Uint8Array | ArrayBuffer | string, options: PictureFieldOptions): Field & PictureField {
  const image = file instanceof Uint8Array || file instanceof ArrayBuffer ? dataUrlOf(new Uint8Array(file)) : file;
  is.check("picture", "the file", image, IMAGE);
  is.checkOptions("picture", options ?? {}, OPTIONS);
  const made = asField(PICTURE, { kind: "picture", image, ...options });
  checkPlacement("picture", options);
  rasterOf(image);
  return made as Field & PictureField;
}
