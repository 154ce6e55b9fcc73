import type { Centre } from '@gwanje/control';
import type { Answer, Asked, Questions } from '../common/bus/bus';
import { now } from '@gwanje/field';

type Answerers = { [Name in keyof Questions]?: (centre: Centre, question: Asked<Name>) => Answer<Name> };

/** Questions that change nothing. */
export const LOOKUPS: Answerers = {
  command: ({ desk }, id) => desk.command(id),
  offers: ({ desk }, { station, elementId, actor }) => desk.offers(station, elementId, actor),
  runs: ({ traffic }, query) => traffic.runs(query, now()),
  boards: ({ traffic }) => traffic.boards.overview(),
  areas: ({ areas, lookout }) => ({ items: [...areas.areas.values()], present: lookout.present }),
  briefing: ({ areas }, name) => areas.briefing(name),
  auto: ({ automation }) => automation.auto.overview(now()),
  graph: ({ automation }, query) => automation.graph(query, now()),
  conflicts: ({ automation }) => automation.conflicts.list(now()),
};

/** Questions that are answered once what they did is on disk. */
export const ACTS: Answerers = {
  acknowledge: ({ alarms }, { ids, user }) => alarms.acknowledge(ids, user, now()),
  shelve: ({ alarms }, { user, ...request }) => alarms.shelve(request, user, now()),
  unshelve: ({ alarms }, { ids, user }) => alarms.unshelve(ids, user, now()),
  correct: ({ traffic }, { command, user }) => traffic.corrections.apply(command, user, now()),
  amend: ({ traffic }, { change, user }) => traffic.amendments.apply(change, user, now()),
  useTimetable: ({ traffic }, { timetable, ...origin }) => traffic.useTimetable(timetable, origin, now()),
  showBoard: ({ traffic }, { station, request, user }) =>
    traffic.boards.request(station, request, user, now()),
  handBackBoard: ({ traffic }, { station, platform, user }) =>
    traffic.boards.handBack(station, platform, user, now()),
  placeTag: ({ tags }, { request, actor }) => tags.place(request, actor, now()),
  extendTag: ({ tags }, { id, until, actor }) => tags.extend(id, until, actor, now()),
  removeTag: ({ tags }, { id, reason, actor }) => tags.remove(id, reason, actor, now()),
  areaCommand: ({ areas }, { command, actor }) => areas.apply(command, actor, now()),
  switchAuto: ({ automation }, { command, actor }) => automation.switchAuto(command, actor, now()),
  stack: ({ automation }, { station, command, actor }) =>
    automation.changeStack(station, command, actor, now()),
  acceptRemedy: ({ automation }, { acceptance, actor }) => automation.acceptRemedy(acceptance, actor, now()),
};

type Entry = [keyof Questions, (centre: Centre, question: Asked<keyof Questions>) => Answer<keyof Questions>];

export const entriesOf = (answerers: Answerers): Entry[] => Object.entries(answerers) as Entry[];
