import { sameRef } from '../elements';
import type { ElementRef } from '../model';
import { BLOCK_DIRECTIONS, draftsOf, type Names, ROUTES, type StationDraft, SWITCHES, TRACKS } from './draft';

/** Resolves what elements say about each other. A file states each relation once; the model has it on both sides. */
export function resolveRelations(draft: StationDraft, names: Names): void {
  const station = draft.station.code;

  for (const { entry, element, path } of draftsOf(draft, TRACKS)) {
    for (const other of names.all(draft, TRACKS, entry.fouls, [...path, 'fouls'])) {
      addOnce(element.fouls, other.ref);
      addOnce(other.element.fouls, { station, id: element.id });
    }
  }
  for (const { entry, element, path } of draftsOf(draft, ROUTES)) {
    for (const other of names.all(draft, ROUTES, entry.conflicts, [...path, 'conflicts'])) {
      addOnce(element.conflicts, other.ref);
      addOnce(other.element.conflicts, { station, id: element.id });
    }
  }
  for (const { entry, element, path } of draftsOf(draft, SWITCHES)) {
    const stated = entry.tracks?.flatMap(
      (name, index) => names.own(draft, TRACKS, name, [...path, 'tracks', index])?.ref.id ?? [],
    );
    element.tracks = [...new Set([...element.tracks, ...(stated ?? [])])];
  }
  pairBlockDirections(draft, names);
}

function pairBlockDirections(draft: StationDraft, names: Names): void {
  for (const { entry, element, path } of draftsOf(draft, BLOCK_DIRECTIONS)) {
    for (const { ref } of names.all(draft, TRACKS, entry.tracks, [...path, 'tracks']))
      addOnce(element.tracks, ref);
    const far = entry.opposite && names.any(draft, BLOCK_DIRECTIONS, entry.opposite, [...path, 'opposite']);
    if (!far) continue;

    const here = { station: draft.station.code, id: element.id };
    const taken =
      !sameRef(element.opposite ?? far.ref, far.ref) || !sameRef(far.element.opposite ?? here, here);
    if (taken || sameRef(here, far.ref)) {
      const cause = taken ? 'one of them already has another opposite' : 'that is itself';
      names.problems.error(
        [...path, 'opposite'],
        `block direction "${element.name}" cannot face "${entry.opposite}": ${cause}`,
      );
      continue;
    }
    element.opposite = far.ref;
    far.element.opposite = here;
    // Both ends share one list, so it is whole whichever end states the section, and in whichever order.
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
