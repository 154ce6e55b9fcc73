import { encodeFrame, MESSAGES, type Profile, PROFILE_TRAITS, type WireFormat } from '@gwanje/protocol';
import { UserError } from '@gwanje/texts';
import { detectFormat, type FormatSetting } from '../decode/detect-format';
import type { TestPort } from '../port/port';
import {
  detectFraming,
  FRAMING_GUESSES,
  type FramingGuess,
  pollEachFraming,
  STATION_NOS,
} from './find-framing';
import { RawCapture } from './raw-capture';
import { StationProber } from './station-prober';

interface ProbePlan {
  /** The baud rates to try, in order. It is `[undefined]` where the rate cannot be set. */
  bauds: readonly (number | undefined)[];
  open(baud: number | undefined): Promise<TestPort>;
  /** Waits out ΔS and ΔR after every guess. */
  patient?: boolean;
  progress?(text: string): void;
}

export interface ProbeResult extends WireFormat {
  baud: number | undefined;
  /** Empty except on a `concentrator` link. */
  stationNos: number[];
  /** Settings that have their defaults only because nothing showed otherwise. */
  undetermined: { setting: FormatSetting; why: string }[];
  remarks: string[];
}

/** A little longer than the slowest period of a station that pushes. */
const LISTEN_MS = 1200;
const PUSHES_MS = 2500;
/** The first guesses are those with no station number, or with station 1. */
const LIKELY_GUESSES = 9;

const WHY_UNDETERMINED: Partial<Record<FormatSetting, string>> = {
  profile: 'the station gave no reply to an initial poll, which is what tells ctc-ldts from ldts-eis',
  byteOrder: 'the station gave no base scan of two or more elements',
  trainDigits: 'the station sent no train number that can be read in only one way',
};

/** Finds a station's wire format, using only polls and base scans. Throws a UserError if nothing answers. */
export async function probe(plan: ProbePlan): Promise<ProbeResult> {
  // With several rates to try, the likely guesses are tried at all of them first.
  const rounds =
    plan.bauds.length > 1
      ? [FRAMING_GUESSES.slice(0, LIKELY_GUESSES), FRAMING_GUESSES.slice(LIKELY_GUESSES)]
      : [FRAMING_GUESSES];
  const symptoms = new Set<string>();
  for (const [round, guesses] of rounds.entries()) {
    for (const baud of plan.bauds) {
      plan.progress?.(`Trying ${guesses.length} framings${baud ? ` at ${baud} baud` : ''}`);
      const capture = new RawCapture(await plan.open(baud));
      try {
        const finding = await search(capture, [...guesses], { ...plan, listenFirst: round === 0 }, symptoms);
        if (finding) return finding;
      } finally {
        await capture.port.close();
      }
    }
  }
  const silence =
    'not one byte came back; check the power, the wiring (TX to RX, and the polarity of each pair) and the address';
  const advice = plan.patient ? '' : '. A station that is slow to recover from a bad frame needs --patient';
  throw new UserError(`no station answered: ${[...symptoms].join('; ') || silence}${advice}`);
}

async function search(
  capture: RawCapture,
  guesses: FramingGuess[],
  plan: ProbePlan & { listenFirst: boolean },
  symptoms: Set<string>,
): Promise<ProbeResult | undefined> {
  const refusing: WireFormat[] = [];
  // A station that pushes must never be sent a byte, so the line is listened to first.
  let framing = plan.listenFirst
    ? await capture.listen(capture.port.now() + LISTEN_MS, () => detectFraming(capture, 0))
    : undefined;
  while (
    (framing ??= await pollEachFraming(capture, guesses, plan.patient ? 'patient' : 'quick', refusing))
  ) {
    const pushed = capture.frames(framing).some(({ code }) => code === MESSAGES.scan.code);
    plan.progress?.(`Heard a station with crc: ${framing.dialect.crc}`);
    const finding =
      pushed && framing.profile !== 'concentrator'
        ? await probeByListening(capture, framing)
        : await probeByPolling(capture, framing);
    if (finding) return finding;
    symptoms.add(
      `a station with crc: ${framing.dialect.crc} was heard, but takes none of our polls; check our transmit pair`,
    );
    refusing.push(framing);
    framing = undefined;
  }
  if (capture.echoes)
    symptoms.add('the line echoes what is sent, as a loopback plug or two-wire RS-485 does');
  else if (capture.received.length > 0 && refusing.length === 0)
    symptoms.add(
      'bytes came, but no frame; check the baud rate, 8N1, the polarity, and that a terminal server is in raw mode',
    );
  return undefined;
}

async function probeByListening(capture: RawCapture, framing: WireFormat): Promise<ProbeResult> {
  await capture.listen(capture.port.now() + PUSHES_MS, () => undefined);
  return buildResult(capture, framing, 'monitor');
}

async function probeByPolling(capture: RawCapture, framing: WireFormat): Promise<ProbeResult | undefined> {
  const numbered = PROFILE_TRAITS[framing.profile].hasStationNo;
  const stations: StationProber[] = [];
  for (const stationNo of numbered ? STATION_NOS : [undefined]) {
    const prober = new StationProber(capture, framing, stationNo);
    if (await prober.isPresent()) stations.push(prober);
  }
  if (stations.length === 0) return undefined;
  for (const station of stations) await station.collectReplies();

  const finding = buildResult(capture, framing, numbered ? 'concentrator' : undefined);
  const possible = stations.map((station) => station.scanOrders());
  const orders = new Set(possible.filter(({ length }) => length === 1).flat());
  if (orders.size > 1)
    finding.remarks.push('The stations differ in byte order, so they cannot share a link.');
  if (!stations.some((station) => station.findAnswer('scan')))
    finding.remarks.push('No base scan was answered: the element IDs may start far from 0.');
  return { ...finding, stationNos: stations.flatMap(({ stationNo }) => stationNo ?? []) };
}

function buildResult(capture: RawCapture, framing: WireFormat, profile?: Profile): ProbeResult {
  const stream = Buffer.concat(capture.frames(framing).map((frame) => encodeFrame(frame, framing)));
  const { assumed, ...format } = detectFormat([stream], { profile, crc: framing.dialect.crc });
  return {
    ...format,
    baud: capture.port.baud,
    stationNos: [],
    undetermined: assumed.map((setting) => ({
      setting,
      why: WHY_UNDETERMINED[setting] ?? 'nothing showed it',
    })),
    remarks: capture.echoes
      ? ['The line echoes what is sent. Links ignore the echo, but count it as stray frames.']
      : [],
  };
}
