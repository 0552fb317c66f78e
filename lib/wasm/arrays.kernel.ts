// Arrays for kernels that work in a `Scratch`. An array is only its address, so it has no length and no check of bounds.
// They are allotted one above the other, and freed together by going back to a mark.
import { gather } from "./lanes.kernel";
import { CHECK_INTERRUPT, GROW, REPORT, REPORTED, TOP } from "./layout";

@external("env", "callHost")
declare function callHost(request: u32): void;

@final @unmanaged
export class Numbers<T> {
  @inline @operator("[]") get(i: i32): T {
    return load<T>(changetype<usize>(this) + (i << alignof<T>()));
  }

  @inline @operator("[]=") set(i: i32, value: T): void {
    store<T>(changetype<usize>(this) + (i << alignof<T>()), value);
  }

  /** The address of an item. */
  @inline at(i: i32): usize {
    return changetype<usize>(this) + (i << alignof<T>());
  }

  /** The items from one on. */
  @inline from(i: i32): Numbers<T> {
    return changetype<Numbers<T>>(this.at(i));
  }

  /** Four numbers of 32 bits, from the one at `i` on. */
  @inline four(i: i32): v128 {
    return v128.load(this.at(i));
  }

  @inline setFour(i: i32, four: v128): void {
    v128.store(this.at(i), four);
  }

  /** The number of 32 bits at `i`, in all lanes. */
  @inline spread(i: i32): v128 {
    return v128.load32_splat(this.at(i));
  }

  /** The numbers of 32 bits at four indices. */
  @inline gather(indices: v128): v128 {
    return gather(i32x4.add(i32x4.shl(indices, 2), i32x4.splat(changetype<u32>(this))));
  }

  fill(value: T, count: i32): Numbers<T> {
    for (let i = 0; i < count; i++) this[i] = value;
    return this;
  }
}

export type Bytes = Numbers<u8>;
export type Ints = Numbers<i32>;
export type Floats = Numbers<f32>;
export type Doubles = Numbers<f64>;
/** Four numbers an item, such as a point and a lane to spare. */
export type Quads = Numbers<v128>;

/** The array or object at address 0, which stands for none and counts as false. Unlike null, it costs no checks. */
@inline export function none<T>(): T {
  return changetype<T>(0);
}

@inline export function mark(): usize {
  return load<u32>(TOP);
}

/** Frees all that has been allotted since a mark. */
@inline export function freeTo(mark: usize): void {
  store<u32>(TOP, mark);
}

function allotBytes(bytes: u64): usize {
  const first = mark();
  const end = (u64(first) + bytes + 15) & ~15;
  // A vector may be read from an array's last item.
  while (end + 16 > u64(memory.size()) << 16) callHost(GROW);
  freeTo(usize(end));
  return first;
}

/** An array that may hold anything. */
@inline export function allot<T>(count: i32): Numbers<T> {
  return changetype<Numbers<T>>(allotBytes(u64(count) << alignof<T>()));
}

export function zeros<T>(count: i32): Numbers<T> {
  const array = allot<T>(count);
  memory.fill(array.at(0), 0, count << alignof<T>());
  return array;
}

/** An object of an unmanaged class, whose fields are all 0. */
@inline export function record<T>(): T {
  return changetype<T>(zeros<u8>(offsetof<T>()));
}

export function checkInterrupt(): void {
  callHost(CHECK_INTERRUPT);
}

/** The same for a loop whose turns are too quick to ask in each. */
@inline export function checkInterruptAt(counter: i32): void {
  if ((counter & 0x3fff) === 0) checkInterrupt();
}

/** Hands two integers to the scratch's `onReport`. */
export function report(first: i32, second: i32): void {
  store<i32>(REPORTED, first);
  store<i32>(REPORTED, second, 4);
  callHost(REPORT);
}

