// Writers of small Shapefiles, which share nothing with the reader.

/** Each record is a list of rings, or null. */
export function shp(records) {
  const bodies = records.map((rings, number) => {
    const points = rings?.flat() ?? [];
    const body = Buffer.alloc(rings ? 52 + 4 * rings.length + 16 * points.length : 12);
    body.writeInt32BE(number + 1, 0);
    body.writeInt32BE((body.length - 8) / 2, 4);
    if (!rings) return body;
    body.writeInt32LE(5, 8);
    body.writeInt32LE(rings.length, 44);
    body.writeInt32LE(points.length, 48);
    for (const i of rings.keys()) body.writeInt32LE(rings.slice(0, i).flat().length, 52 + 4 * i);
    for (const [i, value] of points.flat().entries()) body.writeDoubleLE(value, 52 + 4 * rings.length + 8 * i);
    return body;
  });
  const file = Buffer.concat([Buffer.alloc(100), ...bodies]);
  file.writeInt32BE(9994, 0);
  file.writeInt32BE(file.length / 2, 24);
  file.writeInt32LE(5, 32);
  return file;
}

/** A table with the one column NAME. */
export function dbf(names) {
  const header = Buffer.alloc(65);
  header.writeInt32LE(names.length, 4);
  header.writeInt16LE(65, 8);
  header.writeInt16LE(9, 10);
  header.write("NAME", 32);
  header.write("C", 43);
  header[48] = 8;
  header[64] = 13;
  return Buffer.concat([header, Buffer.from(names.map((name) => ` ${name.padEnd(8)}`).join(""))]);
}
