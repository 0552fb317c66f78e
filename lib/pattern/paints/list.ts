// Every kind of smooth paint.
export { DIFFUSION } from "./diffusion.ts";
export { GRADIENT } from "./gradient.ts";
export { PICTURE_PAINT } from "./picture.ts";
