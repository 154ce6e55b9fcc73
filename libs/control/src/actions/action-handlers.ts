import { type Instant, isRefusal, type Refusal } from '@gwanje/contract';
import type { AlarmManager } from '../alarms/alarm-manager';
import type { AreaManager } from '../areas/area-manager';
import type { Dispatcher } from '../centre/dispatcher';
import type { CommandHandler } from '../commands/command-handler';
import type { FactLog } from '../fact-log';
import type { TagManager } from '../tags/tag-manager';
import type { Traffic } from '../traffic';
import type { ActionCall, ActionName, ActionResult, NewTerritory, PreparedAction } from './actions';

/** The parts of the rules that actions work on. */
export interface ActionContext {
  log: FactLog;
  commandHandler: CommandHandler;
  alarms: AlarmManager;
  areas: AreaManager;
  tags: TagManager;
  traffic: Traffic;
  dispatcher: Dispatcher;
  changeTerritory(change: NewTerritory, user: string, now: Instant): void;
}

type ActionHandler<Name extends ActionName> = (
  context: ActionContext,
  call: ActionCall<Name>,
  now: Instant,
) => PreparedAction<ActionResult<Name>> | Refusal;

/** Each handler prepares its action for the gate. Nothing may change until the gate calls `apply`. */
export const ACTION_HANDLERS: { [Name in ActionName]: ActionHandler<Name> } = {
  submitCommand: ({ commandHandler }, call, now) => commandHandler.prepare(call, now),
  acknowledgeAlarms: ({ alarms }, { request, user }, now) => ({
    apply: () => alarms.acknowledge(request.ids, user, now),
  }),
  shelveAlarms: ({ alarms }, { request, user }, now) => ({ apply: () => alarms.shelve(request, user, now) }),
  unshelveAlarms: ({ alarms }, { request, user }, now) => ({
    apply: () => alarms.unshelve(request.ids, user, now),
  }),
  correctTrainNumber: ({ traffic }, { request, user }, now) => ({
    apply: () => traffic.corrections.apply(request.command, user, now),
  }),
  amendTimetable: ({ traffic }, { request, user }, now) => ({
    apply: () => traffic.amendments.apply(request.change, user, now),
  }),
  useTimetable: ({ traffic }, { request: { timetable, name }, user }, now) => ({
    apply: () => traffic.useTimetable(timetable, name, user, now),
  }),
  showBoard: ({ traffic }, { request: { station, request }, user }, now) => ({
    apply: () => traffic.boards.request(station, request, user, now),
  }),
  handBackBoard: ({ traffic }, { request: { station, platform }, user }, now) => ({
    apply: () => traffic.boards.handBack(station, platform, user, now),
  }),
  placeTag: ({ tags }, { request, user }, now) => ({ apply: () => tags.place(request.request, user, now) }),
  extendTag: ({ tags }, { request: { id, until }, user }, now) => ({
    apply: () => tags.extend(id, until, user, now),
  }),
  removeTag: ({ tags }, { request: { id, reason }, user, rights = [] }, now) => ({
    apply: () => tags.remove(id, reason, { user, rights }, now),
  }),
  changeArea: ({ areas }, { request, user, rights = [] }, now) => ({
    apply: () => areas.apply(request.command, { user, rights }, now),
  }),
  switchAuto: ({ traffic, dispatcher }, { request: { command }, user }, now) => {
    // A train belongs to the area of the station that it is at.
    const subject =
      'station' in command ? command : traffic.corrections.findTrain(command.number, command.id);
    if (isRefusal(subject)) return subject;
    return { station: subject.station, apply: () => dispatcher.switchAuto(command, user, now) };
  },
  changeStack: ({ dispatcher }, { request: { station, command }, user }, now) => ({
    station,
    apply: () => dispatcher.changeStack(station, command, user, now),
  }),
  acceptRemedy: ({ traffic, dispatcher }, { request, user }, now) => {
    const remedy = dispatcher.findRemedy(request.acceptance, now);
    if (isRefusal(remedy)) return remedy;
    return {
      station: remedy.station,
      apply: () => {
        for (const change of remedy.changes) {
          const result = traffic.amendments.apply(change, user, now);
          if (isRefusal(result)) return result;
        }
        return dispatcher.conflicts(now);
      },
    };
  },
  changeTerritory: (context, { request, user }, now) => ({
    apply: () => context.changeTerritory(request, user, now),
  }),
  recordAccountEvent: ({ log }, { request }, now) => ({ apply: () => log.add(request, now.wallMs) }),
};
