import { gunzipSync, gzipSync } from 'node:zlib';

/** Gzip shrinks JSON tenfold, which keeps the pictures of a national territory within NATS's limit on a message. */
const COMPRESSED_ABOVE_BYTES = 128 * 1024;
const GZIP_MAGIC = 0x1f;

export function serialize(value: unknown): Uint8Array {
  const json = Buffer.from(JSON.stringify(value));
  return json.length > COMPRESSED_ABOVE_BYTES ? gzipSync(json, { level: 1 }) : json;
}

export function deserialize<Value>(bytes: Uint8Array): Value {
  const json =
    bytes[0] === GZIP_MAGIC ? gunzipSync(bytes) : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return JSON.parse(json.toString()) as Value;
}
