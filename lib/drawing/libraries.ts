// The libraries that read SVG and pictures. Few runs need them and they are slow to load, yet `svg` and `picture` are
// synchronous. So each host supplies them: `lib/files/libraries.ts` on first use, and the editor's worker from its script.

export interface Libraries {
  "css-tree/parser": typeof import("css-tree/parser");
  "fast-png": typeof import("fast-png");
  "fflate": typeof import("fflate");
  "jpeg-js": typeof import("jpeg-js");
  "saxen": typeof import("saxen");
}

type Supply = <Name extends keyof Libraries>(name: Name) => Libraries[Name];

let supply: Supply;

export function supplyLibraries(given: Supply): void {
  supply = given;
}

export const library: Supply = (name) => supply(name);
