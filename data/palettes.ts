// Named glazes, metals and woods, and palettes of them.

/** A colour with its finish. */
export interface Finish {
  color: string;
  roughness: number;
  metalness: number;
}

const glaze = (color: string): Finish => ({ color, roughness: 0.22, metalness: 0 });
const matte = (color: string, roughness = 0.75): Finish => ({ color, roughness, metalness: 0 });
const metal = (color: string): Finish => ({ color, roughness: 0.3, metalness: 1 });

/**
 * Materials that `paint` knows by name. They go before the CSS colours of the same name.
 * @example materials.cobalt.roughness;
 */
export const materials: Readonly<Record<string, Readonly<Finish>>> = Object.freeze({
  porcelain: glaze("#f6f3ec"),
  ivory: glaze("#f3e7cc"),
  cobalt: glaze("#1d3f9c"),
  cornflower: glaze("#6f95d6"),
  mist: glaze("#c3d5ee"),
  midnight: glaze("#14204f"),
  lagoon: glaze("#12808a"),
  turquoise: glaze("#45b8b4"),
  celadon: glaze("#a9cdb4"),
  jade: glaze("#3c8a62"),
  pine: glaze("#1c4d3c"),
  lemon: glaze("#f5cd47"),
  saffron: glaze("#eea42a"),
  coral: glaze("#e2603c"),
  ruby: glaze("#ab1c2c"),
  rose: glaze("#eab0a4"),
  plum: glaze("#54214f"),
  jet: glaze("#17171b"),
  clay: matte("#d9c7ad"),
  chalk: matte("#f1ece0"),
  terracotta: matte("#c4623a"),
  ochre: matte("#d79b45"),
  soot: matte("#262220"),
  maple: matte("#e3bf8a", 0.5),
  oak: matte("#c28d52", 0.5),
  cherry: matte("#9a5530", 0.45),
  walnut: matte("#5f3720", 0.45),
  ebony: matte("#2c1c14", 0.4),
  gold: metal("#f2c35b"),
  silver: metal("#dfe2e6"),
  copper: metal("#e0916a"),
});

/** The name of a built-in palette. */
export type PaletteName =
  | "majolica"
  | "delft"
  | "iznik"
  | "celadon"
  | "attic"
  | "wood"
  | "ink"
  | "carnival"
  | "zellige";

/**
 * Materials that suit each other. The first of a palette is its ground, and the second its strongest contrast.
 * @example design.paint(cycle(palettes.iznik));
 */
export const palettes: Readonly<Record<PaletteName, readonly string[]>> = Object.freeze({
  majolica: ["ivory", "cobalt", "saffron", "jade", "coral", "cornflower", "lagoon"],
  delft: ["porcelain", "cobalt", "cornflower", "midnight", "mist"],
  iznik: ["porcelain", "cobalt", "turquoise", "ruby", "jade"],
  celadon: ["celadon", "pine", "porcelain", "jade", "gold"],
  attic: ["terracotta", "soot", "chalk", "ochre"],
  wood: ["oak", "walnut", "maple", "cherry", "ebony"],
  ink: ["porcelain", "jet", "ruby"],
  carnival: ["ivory", "midnight", "gold", "ruby", "lagoon", "plum", "pine"],
  zellige: ["porcelain", "midnight", "saffron", "coral", "lagoon", "cobalt", "jade"],
});
