import { UserError } from '@gwanje/texts';
import {
  decodeMessage,
  DELTA_R_MS,
  DELTA_S_MS,
  MAX_STATION_NO,
  wireTimeMs,
  type WireFormat,
} from '@gwanje/protocol';
import { FRAMINGS } from '../decode/detect';
import type { Ear } from './ear';

export interface Guess {
  format: WireFormat;
  stationNo?: number;
}

export const STATION_NOS = Array.from({ length: MAX_STATION_NO }, (_, index) => index + 1);

/** Station 2 goes last: its number is also STX, which can leave a receiver waiting for a long frame. */
export const GUESSES: readonly Guess[] = [undefined, 1, 3, 4, 5, 2].flatMap((stationNo) =>
  FRAMINGS.filter(({ profile }) => (profile === 'concentrator') === (stationNo !== undefined)).map(
    (format) => ({
      format,
      stationNo,
    }),
  ),
);

/** A reply tells its own framing whenever it comes, so the next guess need not wait for all of ΔS. */
const PAUSE_MS = { quick: 60, patient: DELTA_S_MS + DELTA_R_MS / 2 };
const SHORTEST_REPLY_BYTES = 8;

/** The framing of the first station's frame that has been heard since an offset. Even a NAK will do. */
export function framingHeard(
  ear: Ear,
  from: number,
  except: readonly WireFormat[] = [],
): WireFormat | undefined {
  return FRAMINGS.find((format) => {
    const readable = ear
      .frames(format, from)
      .filter((frame) =>
        (['big', 'little'] as const).some(
          (byteOrder) => decodeMessage(frame, { ...format, dialect: { ...format.dialect, byteOrder } }).ok,
        ),
      );
    if (readable.some(({ fromMaster }) => fromMaster))
      throw new UserError(
        'another master is polling on this line; disconnect it, or capture the line and use "gwanje decode"',
      );
    return readable.length > 0 && !except.includes(format);
  });
}

/** Polls in each guessed framing until something answers. It takes guesses off the list, so a search can go on. */
export async function knock(
  ear: Ear,
  guesses: Guess[],
  pace: keyof typeof PAUSE_MS,
  except: readonly WireFormat[],
): Promise<WireFormat | undefined> {
  const from = ear.heard.length;
  const heard = (): WireFormat | undefined => framingHeard(ear, from, except);
  for (let guess; (guess = guesses.shift());) {
    const sentMs = await ear.say({ type: 'poll' }, { seq: 0, stationNo: guess.stationNo }, guess.format);
    await ear.listen(sentMs + PAUSE_MS[pace] + wireTimeMs(SHORTEST_REPLY_BYTES, ear.port.baud), heard);
    await ear.clearReceiver();
    const format = heard();
    if (format) return format;
  }
  return ear.listen(ear.port.now() + DELTA_S_MS, heard);
}
