// Just enough of the standard's frame for the load and the floor. It shares no code with the product.
const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x8005 : crc << 1;
  return crc;
});

function crcOf(frame: Buffer): number {
  let crc = 0;
  for (let at = 1; at < frame.length - 3; at++)
    crc = ((crc << 8) & 0xffff) ^ (CRC_TABLE[(crc >> 8) ^ (frame[at] ?? 0)] ?? 0);
  return crc;
}

export function frameOf(seq: number, type: number, data: ArrayLike<number> = []): Buffer {
  const frame = Buffer.allocUnsafe(data.length + 7);
  frame.set([0x02, data.length & 0xff, seq | (data.length > 255 ? 0x80 : 0), type]);
  frame.set(data, 4);
  frame.writeUInt16LE(crcOf(frame), frame.length - 3);
  frame[frame.length - 1] = 0x03;
  return frame;
}

/** Returns a listener for a socket's data that calls `onFrame` for each complete frame. */
export function onFrames(
  onFrame: (seq: number, type: number, data: Buffer) => void,
): (bytes: Buffer) => void {
  let rest: Buffer = Buffer.alloc(0);
  return (bytes) => {
    rest = rest.length > 0 ? Buffer.concat([rest, bytes]) : bytes;
    while (rest.length >= 7) {
      const [, low = 0, seq = 0, type = 0] = rest;
      const length = low + (seq & 0x80) * 2 + 7;
      if (rest.length < length) return;
      const frame = rest.subarray(0, length);
      rest = rest.subarray(length);
      if (crcOf(frame) !== frame.readUInt16LE(length - 3))
        throw new Error(`A bad frame: ${frame.toString('hex')}`);
      onFrame(seq & 0x7f, type, frame.subarray(4, -3));
    }
  };
}
