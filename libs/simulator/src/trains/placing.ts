import type { Text } from '@gwanje/protocol';
import type { TrackUnit } from '../field/track';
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

export type Place = { leg: Leg; headAtM: number; speedMps: number } | { refusal: Text };

/** Where a new train goes, unless something is there or on its way there. */
export function placeFor(world: World, { at, parked }: TrainPlan): Place {
  const station = world.stations.get(at.station);
  const [signal, track] = [station?.signals.get(at.id), station?.tracks.get(at.id)];
  const leg = signal
    ? world.network.approachTo(signal)
    : world.network.entries.find(({ tracks }) => track && tracks[0] === track);
  if (!leg?.next) return { refusal: say('No train can be put there', '열차를 넣을 수 없는 곳입니다') };

  const { next } = leg;
  const taken = leg.tracks.find((each) => each.trains.size > 0 || isPromised(world, each, next));
  const unseen = [...world.trains].some((train) => train.leg.next === next && !train.track);
  if (taken ?? unseen) {
    const name = taken?.name ?? next.name;
    return { refusal: say(`${name} is not free for a train`, `${name}에 열차를 넣을 수 없습니다`) };
  }
  const lengthM = lengthOf(leg.pieces);
  if (!signal) return { leg, headAtM: 0, speedMps: ARRIVING_MPS };
  const rolling = !parked && lengthM > 2 * RUN_UP_M;
  return {
    leg,
    headAtM: Math.max(0, lengthM - (rolling ? RUN_UP_M : SHORT_OF_SIGNAL_M)),
    speedMps: rolling ? ARRIVING_MPS : 0,
  };
}

/** Another train has leave to run onto the track, or a route or the block is given against the new one. */
function isPromised(world: World, track: TrackUnit, facing: SignalUnit): boolean {
  for (const { leg, head } of world.trains) {
    const ahead = leg.pieces.slice(Math.max(0, leg.pieces.indexOf(head)));
    if (head.track && ahead.some((piece) => piece.track === track)) return true;
  }
  for (const route of track.lockedBy) if (route.signal !== facing && route.leg?.next !== facing) return true;
  return [...facing.station.blocks.values()].some((end) => end.holds && end.section.tracks.includes(track));
}
