/** Nine decimals at most, and no exponent: YAML 1.1 readers take `1e-7` for text. */
export function decimal(value: number): string {
  const short = Number(value.toFixed(9));
  return short !== 0 && Math.abs(short) < 1e-6 ? short.toFixed(9) : String(short);
}
