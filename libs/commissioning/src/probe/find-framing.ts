import {
  BYTE_ORDERS,
  decodeMessage,
  DELTA_R_MS,
  DELTA_S_MS,
  MAX_STATION_NO,
  type WireFormat,
  wireTimeMs,
} from '@gwanje/protocol';
import { UserError } from '@gwanje/texts';
import { FRAMINGS } from '../decode/detect-format';
import type { RawCapture } from './raw-capture';

export interface FramingGuess {
  format: WireFormat;
  stationNo?: number;
}

export const STATION_NOS = Array.from({ length: MAX_STATION_NO }, (_, index) => index + 1);

/** Station 2 goes last: its number is also STX, which can leave a receiver waiting for a long frame. */
export const FRAMING_GUESSES: readonly FramingGuess[] = [undefined, 1, 3, 4, 5, 2].flatMap((stationNo) =>
  FRAMINGS.flatMap((format) =>
    (format.profile === 'concentrator') === (stationNo !== undefined) ? { format, stationNo } : [],
  ),
);

/** A reply shows its own framing whenever it arrives, so the next guess need not wait for all of ΔS. */
const PAUSE_MS = { quick: 60, patient: DELTA_S_MS + DELTA_R_MS / 2 };
const SHORTEST_REPLY_BYTES = 8;

/** The framing of the first station frame received since an offset. A NAK is enough. */
export function detectFraming(
  capture: RawCapture,
  from: number,
  except: readonly WireFormat[] = [],
): WireFormat | undefined {
  return FRAMINGS.find((format) => {
    const formats = BYTE_ORDERS.map((byteOrder) => ({
      ...format,
      dialect: { ...format.dialect, byteOrder },
    }));
    const readable = capture
      .frames(format, from)
      .filter((frame) => formats.some((each) => decodeMessage(frame, each).ok));
    if (readable.some(({ fromMaster }) => fromMaster))
      throw new UserError(
        'another master is polling on this line; disconnect it, or capture the line and use "gwanje decode"',
      );
    return readable.length > 0 && !except.includes(format);
  });
}

/** Polls in each guessed framing until a station answers. Tried guesses are removed, so a search can be resumed. */
export async function pollEachFraming(
  capture: RawCapture,
  guesses: FramingGuess[],
  pace: keyof typeof PAUSE_MS,
  except: readonly WireFormat[],
): Promise<WireFormat | undefined> {
  const from = capture.received.length;
  const detect = (): WireFormat | undefined => detectFraming(capture, from, except);
  for (let guess; (guess = guesses.shift());) {
    const sentMs = await capture.send({ type: 'poll' }, { seq: 0, stationNo: guess.stationNo }, guess.format);
    await capture.listen(
      sentMs + PAUSE_MS[pace] + wireTimeMs(SHORTEST_REPLY_BYTES, capture.port.baud),
      detect,
    );
    await capture.clearReceiver();
    const format = detect();
    if (format) return format;
  }
  return capture.listen(capture.port.now() + DELTA_S_MS, detect);
}
