import { UserError } from '@gwanje/texts';
import {
  encodeFrame,
  MESSAGES,
  PROFILE_TRAITS,
  type Frame,
  type Profile,
  type WireFormat,
} from '@gwanje/protocol';
import type { Port } from '../port/port';
import { detectFormat, type Setting } from '../decode/detect';
import { Ear } from './ear';
import { framingHeard, GUESSES, knock, STATION_NOS, type Guess } from './first-contact';
import { Interview } from './interview';

export interface ProbePlan {
  /** In the order to try them; a single undefined where the rate is not ours to set. */
  bauds: readonly (number | undefined)[];
  open(baud: number | undefined): Promise<Port>;
  /** Waits out ΔS and ΔR after every guess. */
  patient?: boolean;
  progress?(text: string): void;
}

export interface Finding extends WireFormat {
  baud: number | undefined;
  /** Empty but on a `concentrator` link. */
  stationNos: number[];
  /** Settings that have their defaults only because nothing showed otherwise. */
  undetermined: { setting: Setting; why: string }[];
  remarks: string[];
}

/** A little longer than the slowest period of a station that pushes. */
const LISTEN_MS = 1200;
const PUSHES_MS = 2500;
/** No station number, or station 1. */
const LIKELY_GUESSES = 9;

const WHY_OPEN: Partial<Record<Setting, string>> = {
  profile: 'the station gave no reply to an initial poll, which is what tells ctc-ldts from ldts-eis',
  byteOrder: 'the station gave no base scan of two or more elements',
  trainDigits: 'the station sent no train number that can be read in only one way',
};

/** Finds how a station talks, with nothing but polls and base scans. Throws a UserError if nothing answers. */
export async function probe(plan: ProbePlan): Promise<Finding> {
  // With several rates to try, the likely guesses go through all of them first.
  const rounds =
    plan.bauds.length > 1 ? [GUESSES.slice(0, LIKELY_GUESSES), GUESSES.slice(LIKELY_GUESSES)] : [GUESSES];
  const symptoms = new Set<string>();
  for (const [round, guesses] of rounds.entries()) {
    for (const baud of plan.bauds) {
      plan.progress?.(`Trying ${guesses.length} framings${baud ? ` at ${baud} baud` : ''}`);
      const ear = new Ear(await plan.open(baud));
      try {
        const finding = await search(ear, [...guesses], { ...plan, listenFirst: round === 0 }, symptoms);
        if (finding) return finding;
      } finally {
        await ear.port.close();
      }
    }
  }
  const silence =
    'not one byte came back; check the power, the wiring (TX to RX, and the polarity of each pair) and the address';
  const advice = plan.patient ? '' : '. A station that is slow to recover from a bad frame needs --patient';
  throw new UserError(`no station answered: ${[...symptoms].join('; ') || silence}${advice}`);
}

async function search(
  ear: Ear,
  guesses: Guess[],
  plan: ProbePlan & { listenFirst: boolean },
  symptoms: Set<string>,
): Promise<Finding | undefined> {
  const refusing: WireFormat[] = [];
  // A station that pushes must never be sent a byte, so the line is listened to first.
  let framing = plan.listenFirst
    ? await ear.listen(ear.port.now() + LISTEN_MS, () => framingHeard(ear, 0))
    : undefined;
  while ((framing ??= await knock(ear, guesses, plan.patient ? 'patient' : 'quick', refusing))) {
    const pushed = ear.frames(framing).some(({ code }) => code === MESSAGES.scan.code);
    plan.progress?.(`Heard a station with crc: ${framing.dialect.crc}`);
    const finding =
      pushed && framing.profile !== 'concentrator'
        ? await overhear(ear, framing)
        : await question(ear, framing);
    if (finding) return finding;
    symptoms.add(
      `a station with crc: ${framing.dialect.crc} was heard, but takes none of our polls; check our transmit pair`,
    );
    refusing.push(framing);
    framing = undefined;
  }
  if (ear.echoes) symptoms.add('the line echoes what is sent, as a loopback plug or two-wire RS-485 does');
  else if (ear.heard.length > 0 && refusing.length === 0)
    symptoms.add(
      'bytes came, but no frame; check the baud rate, 8N1, the polarity, and that a terminal server is in raw mode',
    );
  return undefined;
}

async function overhear(ear: Ear, framing: WireFormat): Promise<Finding> {
  await ear.listen(ear.port.now() + PUSHES_MS, () => undefined);
  return conclude(ear, framing, ear.frames(framing), 'monitor');
}

async function question(ear: Ear, framing: WireFormat): Promise<Finding | undefined> {
  const numbered = PROFILE_TRAITS[framing.profile].hasStationNo;
  const stations: Interview[] = [];
  for (const stationNo of numbered ? STATION_NOS : [undefined]) {
    const interview = new Interview(ear, framing, stationNo);
    if (await interview.greet()) stations.push(interview);
  }
  if (stations.length === 0) return undefined;
  for (const station of stations) await station.explore();

  const finding = conclude(ear, framing, ear.frames(framing), numbered ? 'concentrator' : undefined);
  const orders = new Set(
    stations.map((station) => station.scanOrders()).flatMap((each) => (each.length === 1 ? each : [])),
  );
  if (orders.size > 1)
    finding.remarks.push('The stations differ in byte order, so they cannot share a link.');
  if (!stations.some((station) => station.heard('scan')))
    finding.remarks.push('No base scan was answered: the element IDs may start far from 0.');
  return { ...finding, stationNos: stations.flatMap(({ stationNo }) => stationNo ?? []) };
}

function conclude(ear: Ear, framing: WireFormat, frames: Frame[], profile: Profile | undefined): Finding {
  const stream = Buffer.concat(frames.map((frame) => encodeFrame(frame, framing)));
  const { assumed, ...format } = detectFormat([stream], { profile, crc: framing.dialect.crc });
  return {
    ...format,
    baud: ear.port.baud,
    stationNos: [],
    undetermined: assumed.map((setting) => ({ setting, why: WHY_OPEN[setting] ?? 'nothing showed it' })),
    remarks: ear.echoes
      ? ['The line echoes what is sent. Links ignore the echo, but count it as stray frames.']
      : [],
  };
}
