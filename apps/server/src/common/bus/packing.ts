import { gunzipSync, gzipSync } from 'node:zlib';

/** JSON shrinks tenfold, which keeps a nation's pictures within what NATS takes in one message. */
const COMPRESSED_ABOVE_BYTES = 128 * 1024;
const GZIP_MAGIC = 0x1f;

export function pack(value: unknown): Uint8Array {
  const json = Buffer.from(JSON.stringify(value));
  return json.length > COMPRESSED_ABOVE_BYTES ? gzipSync(json, { level: 1 }) : json;
}

export function unpack<Value>(bytes: Uint8Array): Value {
  const json =
    bytes[0] === GZIP_MAGIC ? gunzipSync(bytes) : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return JSON.parse(json.toString()) as Value;
}
