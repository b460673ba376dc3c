// Writers of small Shapefiles, which share nothing with the reader.

/** Each record is a list of rings, or null. Type 3 makes them lines. */
export function shp(records, type = 5) {
  const bodies = records.map((rings, number) => {
    const points = rings?.flat() ?? [];
    const body = Buffer.alloc(rings ? 52 + 4 * rings.length + 16 * points.length : 12);
    body.writeInt32BE(number + 1, 0);
    body.writeInt32BE((body.length - 8) / 2, 4);
    if (!rings) return body;
    body.writeInt32LE(type, 8);
    body.writeInt32LE(rings.length, 44);
    body.writeInt32LE(points.length, 48);
    for (const i of rings.keys()) body.writeInt32LE(rings.slice(0, i).flat().length, 52 + 4 * i);
    for (const [i, value] of points.flat().entries()) body.writeDoubleLE(value, 52 + 4 * rings.length + 8 * i);
    return body;
  });
  return withHeader(bodies, type);
}

export function pointShp(points) {
  const bodies = points.map(([x, y], number) => {
    const body = Buffer.alloc(28);
    body.writeInt32BE(number + 1, 0);
    body.writeInt32BE(10, 4);
    body.writeInt32LE(1, 8);
    body.writeDoubleLE(x, 12);
    body.writeDoubleLE(y, 20);
    return body;
  });
  return withHeader(bodies, 1);
}

function withHeader(bodies, type) {
  const file = Buffer.concat([Buffer.alloc(100), ...bodies]);
  file.writeInt32BE(9994, 0);
  file.writeInt32BE(file.length / 2, 24);
  file.writeInt32LE(type, 32);
  return file;
}

/** A table with one column of text. */
export function dbf(names, column = "NAME") {
  const header = Buffer.alloc(65);
  header.writeInt32LE(names.length, 4);
  header.writeInt16LE(65, 8);
  header.writeInt16LE(9, 10);
  header.write(column, 32);
  header.write("C", 43);
  header[48] = 8;
  header[64] = 13;
  return Buffer.concat([header, Buffer.from(names.map((name) => ` ${name.padEnd(8)}`).join(""))]);
}
