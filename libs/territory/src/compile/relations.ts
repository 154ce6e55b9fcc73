import { sameRef } from '../elements';
import type { ElementRef } from '../model';
import {
  BLOCK_DIRECTIONS,
  draftsOf,
  type NameResolver,
  ROUTES,
  type StationDraft,
  SWITCHES,
  TRACKS,
} from './draft';

/** Resolves references between elements. The file states a relation once, and the model holds it on both elements. */
export function resolveRelations(draft: StationDraft, names: NameResolver): void {
  const station = draft.station.code;

  for (const { entry, element, path } of draftsOf(draft, TRACKS)) {
    for (const other of names.findAll(draft, TRACKS, entry.fouls, [...path, 'fouls'])) {
      addOnce(element.fouls, other.ref);
      addOnce(other.element.fouls, { station, id: element.id });
    }
  }
  for (const { entry, element, path } of draftsOf(draft, ROUTES)) {
    for (const other of names.findAll(draft, ROUTES, entry.conflicts, [...path, 'conflicts'])) {
      addOnce(element.conflicts, other.ref);
      addOnce(other.element.conflicts, { station, id: element.id });
    }
  }
  for (const { entry, element, path } of draftsOf(draft, SWITCHES)) {
    const stated = names.findLocalTracks(draft, entry.tracks ?? [], [...path, 'tracks']);
    element.tracks = [...new Set([...element.tracks, ...stated])];
  }
  pairBlockDirections(draft, names);
}

function pairBlockDirections(draft: StationDraft, names: NameResolver): void {
  for (const { entry, element, path } of draftsOf(draft, BLOCK_DIRECTIONS)) {
    for (const { ref } of names.findAll(draft, TRACKS, entry.tracks, [...path, 'tracks']))
      addOnce(element.tracks, ref);
    const far = entry.opposite && names.find(draft, BLOCK_DIRECTIONS, entry.opposite, [...path, 'opposite']);
    if (!far) continue;

    const here = { station: draft.station.code, id: element.id };
    const taken =
      !sameRef(element.opposite ?? far.ref, far.ref) || !sameRef(far.element.opposite ?? here, here);
    if (taken || sameRef(here, far.ref)) {
      const cause = taken ? 'one of them already has another opposite' : 'that is itself';
      const message = `block direction "${element.name}" cannot face "${entry.opposite}": ${cause}`;
      names.problems.error([...path, 'opposite'], message);
      continue;
    }
    element.opposite = far.ref;
    far.element.opposite = here;
    // Both ends share one array, so it is complete whichever end lists the section's tracks.
    for (const track of far.element.tracks) addOnce(element.tracks, track);
    far.element.tracks = element.tracks;
    if (element.working === 'interlocked' || far.element.working === 'interlocked') {
      element.working = far.element.working = 'interlocked';
    }
  }
}

function addOnce(list: ElementRef[], ref: ElementRef): void {
  if (!list.some((other) => sameRef(other, ref))) list.push(ref);
}
