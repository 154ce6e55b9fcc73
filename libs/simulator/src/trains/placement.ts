import { type Text, translate } from '@gwanje/texts';
import { dot, FACING_VECTORS } from '@gwanje/territory';
import type { SimulatedTrack } from '../elements/track';
import type { BlockEnd, BlockSection } from '../interlocking/block';
import type { SimulatedSignal } from '../interlocking/signal';
import type { SimulationWorld } from '../simulation-world';
import type { SimulatedTrainPlan } from './journey';
import type { SignalLeg } from './legs';
import { lengthOf } from './pieces';

/** A train placed in front of a signal starts this far from it, if the track is long enough. */
const RUN_UP_M = 250;
const SHORT_OF_SIGNAL_M = 10;
const ARRIVING_MPS = 15;

/** The block section that a new train is in, and the end that it is assumed to have left from. */
interface BlockUse {
  section: BlockSection;
  from?: BlockEnd;
}

export type TrainPlacement =
  { leg: SignalLeg; block?: BlockUse; headAtM: number; speedMps: number } | { refusal: Text };

/** The leg on which a new train would start, whether or not it is free. */
export function findStartLeg(
  { network, stations }: SimulationWorld,
  { at, facing }: Pick<SimulatedTrainPlan, 'at' | 'facing'>,
): SignalLeg | undefined {
  const station = stations.get(at.station);
  const [signal, track] = [station?.signals.get(at.id), station?.tracks.get(at.id)];
  if (signal) return network.approachTo(signal);
  const entry = network.entries.find(({ tracks, pieces: [first] }) => {
    const against = facing && first?.heading && dot(first.heading, FACING_VECTORS[facing]) <= 0;
    return track !== undefined && tracks[0] === track && !against;
  });
  return entry ?? (track && facing && network.legAlong(track, facing));
}

/** Finds the position for a new train, or refuses if the track is occupied or reserved. */
export function findPlacement(world: SimulationWorld, plan: SimulatedTrainPlan): TrainPlacement {
  const { network, stations, trains } = world;
  const { at, parked, startKmh } = plan;
  const station = stations.get(at.station);
  const [signal, track] = [station?.signals.get(at.id), station?.tracks.get(at.id)];
  const leg = findStartLeg(world, plan);
  if (!leg) return { refusal: translate('simulator.cannotPlaceTrain') };

  const taken =
    leg.tracks.find((each) => each.trains.size > 0 || isReserved(world, each, leg.next)) ??
    [...trains].find((train) => train.leg.next === leg.next && !train.track)?.leg.next;
  if (taken) return { refusal: translate('simulator.trackNotFree', { name: taken.name }) };
  const block = blockUnder(leg);
  const refusal = block?.section.refusalToPlace(block.from);
  if (refusal) return { refusal };
  if (network.entries.includes(leg))
    return { leg, block, headAtM: 0, speedMps: startKmh ? startKmh / 3.6 : ARRIVING_MPS };

  const availableM = lengthOf(track ? leg.pieces.filter((piece) => piece.track === track) : leg.pieces);
  const rolling = signal && !parked && availableM > 2 * RUN_UP_M;
  const headAtM = Math.max(availableM / 2, availableM - (rolling ? RUN_UP_M : SHORT_OF_SIGNAL_M));
  return { leg, block, headAtM, speedMps: rolling ? ARRIVING_MPS : (startKmh ?? 0) / 3.6 };
}

/** Whether another train has authority to enter the track, or a route is set against the new train. */
function isReserved(world: SimulationWorld, track: SimulatedTrack, facing?: SimulatedSignal): boolean {
  for (const { leg, head } of world.trains) {
    const ahead = leg.pieces.slice(Math.max(0, leg.pieces.indexOf(head)));
    if (head.track && ahead.some((piece) => piece.track === track)) return true;
  }
  for (const route of track.lockedBy) if (route.signal !== facing && route.leg?.next !== facing) return true;
  return false;
}

function blockUnder({ next, tracks }: SignalLeg): BlockUse | undefined {
  for (const end of next?.station.blocks.values() ?? []) {
    const { section } = end;
    if (!tracks.some((track) => section.tracks.includes(track))) continue;
    return { section, from: next?.direction ?? end.opposite };
  }
  return undefined;
}
