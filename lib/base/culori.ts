// What is used of the colour library. Its build in one file loads 20 ms sooner than its 200 modules, but names no exports.
import culori from "culori/require";

export const { convertOklabToRgb, convertRgbToOklab, formatHex, interpolate, oklab, parse, rgb } = culori;
