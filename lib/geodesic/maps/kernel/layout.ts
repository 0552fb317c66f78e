// What the kernel of the flat maps shares with TypeScript.
export * from "../../../wasm/requests.ts";

/** A leg is so many doubles: its start in the plane, its direction, its length, how far along it is, and its start in space. */
export const LEG = 9;
