// What a kernel that works in a `Scratch` shares with it.

/** The addresses of the first free byte's address, of the two integers of a report, and of the first array. */
export const TOP = 0;
export const REPORTED = 8;
export const BOTTOM = 16;

/** What a kernel may ask of the host. */
export const CHECK_INTERRUPT = 0;
export const GROW = 1;
export const REPORT = 2;

/** A `Pager` copies an array in pages of 2 to the power of this many rows. */
export const PAGE_BITS = 8;
