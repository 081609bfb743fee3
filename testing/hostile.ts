import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { pattern, sample } from "./png";

/** Long, and beyond compressing, so that it is too large for an index. */
const noise = Array.from({ length: 100 }, (_, n) => createHash("sha256").update(String(n)).digest("base64url")).join(
  "",
);

export const hostileText = fc.oneof(
  fc.constantFrom(
    ...[
      "",
      " ",
      "\0",
      "a\0b@example.com",
      "\ud800",
      "%",
      "%zz",
      "%00",
      "'\"\\",
      "{x",
      "__proto__",
      "constructor",
      "../..",
      "\r\n",
    ],
    ...[
      "-1",
      "0",
      "1e999",
      "NaN",
      "2147483648",
      "9".repeat(30),
      "1.5",
      "0000-00-00",
      "9999-12-31",
      "0001-01-01",
      "+275760-09-13",
    ],
    ...[
      "null",
      "[]",
      "{}",
      '{"id":1}',
      "http://",
      "😀".repeat(300),
      noise,
      `${noise}@example.com`,
      "f".repeat(32),
      "f".repeat(64),
    ],
  ),
  fc.string({ unit: "binary" }),
);

export const hostileJson = fc.oneof(
  hostileText,
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(2 ** 31, -1, 1e300, 0.5, [], null),
);

/** A damaged chunk would stop at its checksum. With that put right, the damage reaches the decoder. */
function withGoodChecksums(png) {
  for (let at = 8, end; at + 12 <= png.length && (end = at + 8 + png.readUInt32BE(at)) + 4 <= png.length; at = end + 4)
    png.writeUInt32BE(crc32(png.subarray(at + 4, end)), end);
  return png;
}

const originals = [
  pattern(1),
  ...["palette", "sixteen-bit", "cape-22x17", "colour-profile"].map((name) => sample(`${name}.png`)),
];

export const hostilePng = fc
  .tuple(
    fc.constantFrom(...originals),
    fc.array(fc.tuple(fc.oneof(fc.integer({ min: 8, max: 45 }), fc.nat(20_000)), fc.nat(255)), { maxLength: 3 }),
    fc.option(fc.nat(2000), { freq: 2 }),
  )
  .map(([original, changes, length]) => {
    const png = Buffer.from(original);
    for (const [at, byte] of changes) png[at % png.length] = byte;
    return withGoodChecksums(png).subarray(0, length ?? png.length);
  });

/** For each of these names, either nothing or a hostile value. Most are spared, so that a request gets some way in. */
export const someOf = (names, hostile) =>
  fc
    .tuple(...names.map(() => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, hostile)))
    .map((values) =>
      Object.fromEntries(values.flatMap((value, n) => (value === undefined ? [] : [[names[n], value]]))),
    );
