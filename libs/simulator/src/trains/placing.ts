import type { Text } from '@gwanje/texts';
import { dot, FACING_VECTORS } from '@gwanje/territory';
import type { TrackUnit } from '../field/track';
import type { BlockEnd, BlockSection } from '../interlocking/block';
import type { SignalUnit } from '../interlocking/signal';
import { say } from '../refusal';
import type { World } from '../world';
import type { TrainPlan } from './journey';
import type { Leg } from './legs';
import { lengthOf } from './pieces';

/** A train that is put in front of a signal starts this far from it, if the track is long enough. */
const RUN_UP_M = 250;
const SHORT_OF_SIGNAL_M = 10;
const ARRIVING_MPS = 15;

/** The block section that a new train is in, and the end that it is taken to have left. */
interface BlockUse {
  section: BlockSection;
  from?: BlockEnd;
}

export type Place = { leg: Leg; block?: BlockUse; headAtM: number; speedMps: number } | { refusal: Text };

/** The stretch that a new train starts on, whether or not that is free. */
export function legFor(
  { network, stations }: World,
  { at, facing }: Pick<TrainPlan, 'at' | 'facing'>,
): Leg | undefined {
  const station = stations.get(at.station);
  const [signal, track] = [station?.signals.get(at.id), station?.tracks.get(at.id)];
  if (signal) return network.approachTo(signal);
  const entry = network.entries.find(({ tracks, pieces: [first] }) => {
    const against = facing && first?.heading && dot(first.heading, FACING_VECTORS[facing]) <= 0;
    return track !== undefined && tracks[0] === track && !against;
  });
  return entry ?? (track && facing && network.along(track, facing));
}

/** Where a new train goes, unless something is there or on its way there. */
export function placeFor(world: World, plan: TrainPlan): Place {
  const { network, stations, trains } = world;
  const { at, parked, startKmh } = plan;
  const station = stations.get(at.station);
  const [signal, track] = [station?.signals.get(at.id), station?.tracks.get(at.id)];
  const leg = legFor(world, plan);
  if (!leg) return { refusal: say('No train can be put there', '열차를 넣을 수 없는 곳입니다') };

  const taken =
    leg.tracks.find((each) => each.trains.size > 0 || isPromised(world, each, leg.next)) ??
    [...trains].find((train) => train.leg.next === leg.next && !train.track)?.leg.next;
  if (taken)
    return {
      refusal: say(`${taken.name} is not free for a train`, `${taken.name}에 열차를 넣을 수 없습니다`),
    };
  const block = blockUnder(leg);
  const refusal = block?.section.refusalToPlace(block.from);
  if (refusal) return { refusal };
  if (network.entries.includes(leg))
    return { leg, block, headAtM: 0, speedMps: startKmh ? startKmh / 3.6 : ARRIVING_MPS };

  const roomM = lengthOf(track ? leg.pieces.filter((piece) => piece.track === track) : leg.pieces);
  const rolling = signal && !parked && roomM > 2 * RUN_UP_M;
  const headAtM = Math.max(roomM / 2, roomM - (rolling ? RUN_UP_M : SHORT_OF_SIGNAL_M));
  return { leg, block, headAtM, speedMps: rolling ? ARRIVING_MPS : (startKmh ?? 0) / 3.6 };
}

/** Another train has leave to run onto the track, or a route is set against the new one. */
function isPromised(world: World, track: TrackUnit, facing: SignalUnit | undefined): boolean {
  for (const { leg, head } of world.trains) {
    const ahead = leg.pieces.slice(Math.max(0, leg.pieces.indexOf(head)));
    if (head.track && ahead.some((piece) => piece.track === track)) return true;
  }
  for (const route of track.lockedBy) if (route.signal !== facing && route.leg?.next !== facing) return true;
  return false;
}

function blockUnder({ next, tracks }: Leg): BlockUse | undefined {
  for (const end of next?.station.blocks.values() ?? []) {
    const { section } = end;
    if (!tracks.some((track) => section.tracks.includes(track))) continue;
    return { section, from: next?.direction ?? end.opposite };
  }
  return undefined;
}
