import { Unzip, type UnzipDecoder, type UnzipFileInfo, unzipSync } from 'fflate';
import Bunzip from 'seek-bzip';
import { InputError } from './text';

const MAX_UNPACKED_MIB = 256;
const BZIP2 = 12;

export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);

/** Unpacks the wanted files of a zip archive. Against zip bombs, no file may grow past its stated size. */
export function unzipFiles(bytes: Uint8Array, wanted: (name: string) => boolean): Map<string, Uint8Array> {
  const inBzip2: UnzipFileInfo[] = [];
  let total = 0;
  const filter = (file: UnzipFileInfo): boolean => {
    if (!wanted(file.name)) return false;
    total += Math.max(file.originalSize, file.size);
    if (total > MAX_UNPACKED_MIB * 2 ** 20) {
      throw new InputError(`unpacked, it is larger than the limit of ${MAX_UNPACKED_MIB} MiB`);
    }
    if (file.compression === BZIP2) inBzip2.push(file);
    return file.compression !== BZIP2;
  };
  try {
    const files = new Map<string, Uint8Array>(Object.entries(unzipSync(bytes, { filter })));
    for (const file of inBzip2)
      files.set(file.name, bunzip(compressedBytes(bytes, file.name), file.originalSize));
    return files;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the archive is damaged or cut short (${(error as Error).message})`);
  }
}

/** fflate cannot decompress bzip2, so this decoder passes the compressed bytes through. */
class RawBzip2Decoder implements UnzipDecoder {
  static compression = BZIP2;
  ondata!: UnzipDecoder['ondata'];

  push(chunk: Uint8Array, final: boolean): void {
    this.ondata(null, chunk as Uint8Array<ArrayBuffer>, final);
  }
}

function compressedBytes(archive: Uint8Array, name: string): Buffer {
  const chunks: Uint8Array[] = [];
  const reader = new Unzip((file) => {
    if (file.name !== name) return;
    file.ondata = (error, chunk) => {
      if (error) throw error;
      chunks.push(chunk);
    };
    file.start();
  });
  reader.register(RawBzip2Decoder);
  reader.push(archive, true);
  return Buffer.concat(chunks);
}

function bunzip(packed: Buffer, size: number): Uint8Array {
  const unpacked = new Uint8Array(size);
  let length = 0;
  Bunzip.decode(packed, {
    writeByte(byte) {
      if (length === size) throw new Error('a file is longer than the archive states');
      unpacked[length++] = byte;
    },
  });
  return unpacked.subarray(0, length);
}
