// What viewing adds to the public surface.
export { type AnimationOptions, type PictureOptions, sideBySide, type View, type ViewOptions } from "./view.ts";
export { sweep, type SweepFrame, type SweepOptions } from "./sweep.ts";
