// Finding the facets of a binary STL. Its header counts them, and each ends in a count of attribute bytes that follow it.
// Neither can be trusted: programs forget to update the first, and most keep a colour in the second. Where the file's
// length is not what the header makes it, the data decides.
import { STL_HEADER, STL_RECORD } from "./vertices.ts";

/** Where a facet's corners and its count of attribute bytes begin. */
const CORNERS = 12;
const ATTRIBUTE = 48;

/** The sizes that a model's coordinates have. Text and misaligned numbers mostly fall outside. */
const TINY = 1e-30;
const HUGE = 1e15;

/** One way to divide a file into facets. */
interface Layout {
  /** Where each record that fits in the file begins. */
  starts: number[];
  /** Whether the last record ends with the file. */
  exact: boolean;
  /** The indices of the records that look like triangles. */
  plausible: number[];
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The number of facets that the header states. */
export function statedCount(bytes: Uint8Array): number {
  return viewOf(bytes).getUint32(STL_HEADER - 4, true);
}

/** How many facets without attribute bytes fit in a file. */
function roomForFacets(bytes: Uint8Array): number {
  return Math.floor((bytes.length - STL_HEADER) / STL_RECORD);
}

/** Whether a file is exactly as long as its header makes it. */
export function hasBinaryStlLength(bytes: Uint8Array): boolean {
  return bytes.length > STL_HEADER && bytes.length === STL_HEADER + STL_RECORD * statedCount(bytes);
}

/** Whether the record at `start` could be a triangle, and is neither padding nor text. */
function looksLikeFacet(view: DataView, start: number): boolean {
  let varied = false;
  let printable = true;
  for (let k = 0, at = start + CORNERS; k < 9; k++, at += 4) {
    const value = view.getFloat32(at, true);
    if (value !== 0 && !(Math.abs(value) > TINY && Math.abs(value) < HUGE)) return false;
    varied ||= k >= 3 && value !== view.getFloat32(at - 12, true);
    for (let i = at; i < at + 4; i++) printable &&= view.getUint8(i) > 0 && view.getUint8(i) < 128;
  }
  return varied && !printable;
}

function layOut(view: DataView, withAttributes: boolean): Layout {
  const layout: Layout = { starts: [], exact: false, plausible: [] };
  for (let at = STL_HEADER; at + STL_RECORD <= view.byteLength;) {
    if (looksLikeFacet(view, at)) layout.plausible.push(layout.starts.length);
    layout.starts.push(at);
    at += STL_RECORD + (withAttributes ? view.getUint16(at + ATTRIBUTE, true) : 0);
    layout.exact = at === view.byteLength;
  }
  return layout;
}

function bestLayout(bytes: Uint8Array): Layout {
  const declared = layOut(viewOf(bytes), true);
  const plain = layOut(viewOf(bytes), false);
  // Colours can add up to the file's length by chance, but then they lead into the middle of triangles.
  const fits = declared.exact && declared.starts.length === statedCount(bytes) && isMostlyFacets(declared);
  return fits || score(declared) > score(plain) ? declared : plain;
}

/** Triangles speak for a layout, and other records between them against it. */
function score({ plausible }: Layout): number {
  const gaps = (plausible.at(-1) ?? -1) + 1 - plausible.length;
  return plausible.length - gaps / 2;
}

/** Real files have a few triangles with no area. */
function isMostlyFacets({ plausible, starts }: Layout): boolean {
  return plausible.length > 0.9 * starts.length;
}

/** Whether a file of another length than its header makes it is triangles from end to end all the same. */
export function isFullOfFacets(bytes: Uint8Array): boolean {
  if (roomForFacets(bytes) < 1 || statedCount(bytes) > roomForFacets(bytes)) return false;
  const layout = bestLayout(bytes);
  return layout.exact && isMostlyFacets(layout);
}

/** Where each facet begins. There are fewer than the header counts if the file is cut short. */
export function findFacets(bytes: Uint8Array): number[] {
  const stated = statedCount(bytes);
  const { starts, plausible } = bestLayout(bytes);
  // What follows the counted facets is more of them, or else padding or a note.
  const uncounted = plausible.filter((index) => index >= stated);
  const end = (uncounted.at(-1) ?? 0) + 1;
  if (uncounted.length && 2 * uncounted.length > end - stated) return starts.slice(0, end);
  // A program that streams its output may never come back to fill in the count.
  return stated ? starts.slice(0, stated) : starts;
}

/** The file as it would be with these facets, and no attribute bytes between them. */
export function packFacets(bytes: Uint8Array, starts: number[]): Uint8Array {
  if (starts.at(-1) === STL_HEADER + STL_RECORD * (starts.length - 1)) return bytes;
  const packed = new Uint8Array(STL_HEADER + STL_RECORD * starts.length);
  starts.forEach((start, i) => packed.set(bytes.subarray(start, start + STL_RECORD), STL_HEADER + STL_RECORD * i));
  return packed;
}
