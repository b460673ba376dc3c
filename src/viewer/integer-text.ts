// Lists of integers as short text. A list is cut into runs of equal differences, which maps and tracks are full of.

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
/** A character holds five bits of a number, the lowest first. Those in the second half say that more follow. */
const BASE = 32;

/** Takes any 32-bit integers. */
export function packIntegers(values: ArrayLike<number>): string {
  const pieces: string[] = [];
  let codes: number[] = [];
  const write = (number: number): void => {
    let rest = number;
    for (; rest >= BASE; rest = Math.floor(rest / BASE)) codes.push(DIGITS.charCodeAt(BASE + (rest % BASE)));
    codes.push(DIGITS.charCodeAt(rest));
    if (codes.length < 4096) return;
    pieces.push(String.fromCharCode(...codes));
    codes = [];
  };
  write(values.length);
  for (let at = 0; at < values.length; ) {
    const difference = values[at] - (at > 0 ? values[at - 1] : 0);
    let run = 1;
    while (at + run < values.length && values[at + run] - values[at + run - 1] === difference) run++;
    write(4 * Math.abs(difference) + (difference < 0 ? 2 : 0) + (run > 1 ? 1 : 0));
    if (run > 1) write(run - 2);
    at += run;
  }
  return pieces.join("") + String.fromCharCode(...codes);
}

export function unpackIntegers(text: string): Int32Array {
  const digitOf = new Uint8Array(128);
  for (let digit = 0; digit < DIGITS.length; digit++) digitOf[DIGITS.charCodeAt(digit)] = digit;
  let cursor = 0;
  const read = (): number => {
    for (let number = 0, weight = 1; ; weight *= BASE) {
      const digit = digitOf[text.charCodeAt(cursor++)] ?? 0;
      number += (digit % BASE) * weight;
      if (digit < BASE) return number;
    }
  };
  const values = new Int32Array(read());
  for (let at = 0, value = 0; at < values.length; ) {
    const code = read();
    const difference = Math.floor(code / 4) * (code % 4 >= 2 ? -1 : 1);
    for (let run = code % 2 === 1 ? read() + 2 : 1; run > 0; run--) {
      value += difference;
      values[at++] = value;
    }
  }
  return values;
}
