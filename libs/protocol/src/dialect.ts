import type { LinkSettings } from './related/point-map';
import type { Profile } from './tables/profiles';

export const CRC_VARIANTS = ['umts', 'arc', 'modbus'] as const;
export const BYTE_ORDERS = ['big', 'little'] as const;
export const TRAIN_DIGITS = ['base100', 'uint16'] as const;

export type CrcVariant = (typeof CRC_VARIANTS)[number];
export type ByteOrder = (typeof BYTE_ORDERS)[number];

/** The choices that the standard leaves open, and on which makers differ. */
export interface Dialect {
  crc: CrcVariant;
  /** Applies to element IDs and other two-byte numbers. The CRC always goes low byte first. */
  byteOrder: ByteOrder;
  /** Whether Data Length counts the Station No. of a concentrator frame. */
  lengthCountsStationNo: boolean;
  /** How message 0x81 carries a train's four digits: 0234 as the bytes 2 and 34, or as one integer. */
  trainDigits: (typeof TRAIN_DIGITS)[number];
}

export const DEFAULT_DIALECT: Readonly<Dialect> = {
  crc: 'umts',
  byteOrder: 'big',
  lengthCountsStationNo: false,
  trainDigits: 'base100',
};

/** All that is needed to read and write a link's frames. */
export interface WireFormat {
  profile: Profile;
  dialect: Dialect;
  /** Only for a related protocol. If absent, the protocol's settings have their defaults. */
  terms?: LinkSettings;
}
