/** DecoSurf's version, which studies record. An installed package has no deno.json to read it from. */
export const VERSION = "0.1.0";
