/** The sub-types of message 0x50 (3.5.1 5). */
export const TRAIN_NUMBER_CODES = { modify: 0x51, delete: 0x52, exchange: 0x53, insert: 0x54 } as const;

export const TRAIN_NUMBER_LENGTH = 5;

/** Pads a number as message 0x50 carries it, so that `101` is `00101`. Returns undefined if it cannot be carried. */
export function wireTrainNumber(number: string): string | undefined {
  return /^[A-Z0-9]{1,5}$/.test(number) ? number.padStart(TRAIN_NUMBER_LENGTH, '0') : undefined;
}

/** Whether message 0x81 can carry a number: after padding, its last four characters must be digits. */
export function fitsTrainList(number: string): boolean {
  return /^.\d{4}$/.test(wireTrainNumber(number) ?? '');
}
