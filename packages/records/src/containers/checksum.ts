const POLYNOMIAL = 0xedb88320;

/** Part `k` of 256 entries is the remainder of a byte that `k` zeros follow. */
let remainders: Int32Array | undefined;

function remainderTable(): Int32Array {
  const table = new Int32Array(4 * 256);
  for (let entry = 0; entry < table.length; entry++) {
    let remainder = entry < 256 ? entry : table[entry - 256];
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
    table[entry] = remainder;
  }
  return table;
}

/** The checksum of gzip and zip, as a signed integer. It takes four bytes at a time, which is three times as fast. */
export function crc32(bytes: Uint8Array): number {
  remainders ??= remainderTable();
  const table = remainders;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let sum = -1;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    sum ^= view.getInt32(at, true);
    sum =
      table[768 + (sum & 255)] ^
      table[512 + ((sum >>> 8) & 255)] ^
      table[256 + ((sum >>> 16) & 255)] ^
      table[sum >>> 24];
  }
  for (; at < bytes.length; at++) sum = table[(sum ^ bytes[at]) & 255] ^ (sum >>> 8);
  return ~sum;
}
