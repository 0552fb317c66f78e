// An array of the host's, which a `Pager` copies in a page at a time, when the kernel first comes to each. So a job on a
// small part of a large array costs little. The kernel must free nothing that it allotted before it last used one.
import { Numbers, report } from "./arrays.kernel";
import { PAGE_BITS } from "./layout";

/** It is the address of a table with the address of each page, or 0. */
@final @unmanaged
export class Pages<T> {
  /** A row of an array whose rows have `width` items. */
  @inline row(i: i32, width: i32): Numbers<T> {
    const entry = changetype<usize>(this) + (i >>> PAGE_BITS << 2);
    if (load<usize>(entry) === 0) report(changetype<i32>(this), i >>> PAGE_BITS);
    return load<Numbers<T>>(entry).from((i & ((1 << PAGE_BITS) - 1)) * width);
  }

  @inline @operator("[]") get(i: i32): T {
    return this.row(i, 1)[0];
  }

  @inline @operator("[]=") set(i: i32, value: T): void {
    this.row(i, 1)[0] = value;
  }
}
