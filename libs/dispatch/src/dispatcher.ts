import type { DispatcherFactory } from '@gwanje/control';
import { AutoRouteSetting } from './auto-route-setting';
import { ConflictFinder } from './conflicts/conflict-finder';
import { RouteStacks } from './route-stacks';
import { buildTrainGraph, StationDistances } from './train-graph';

/** Puts AUTO, the stacks and the forecast together for the centre. */
export const createDispatcher: DispatcherFactory = (traffic, log, commands) => {
  const auto = new AutoRouteSetting(traffic, log, commands);
  const stacks = new RouteStacks(traffic.railway, log, traffic.registry, commands);
  const distances = new StationDistances(traffic);
  const conflicts = new ConflictFinder(traffic, auto, commands, distances);
  return {
    resume(now) {
      auto.resume(now);
      stacks.resume(now);
    },
    observe(fact, now) {
      auto.observe(fact, now);
      stacks.observe(fact, now);
    },
    tick(now) {
      // An operator's stacked routes have priority over AUTO's.
      stacks.tick(now);
      auto.tick(now);
    },
    switchAuto: (command, user, now) => auto.apply(command, user, now),
    changeStack: (station, command, user, now) => stacks.apply(station, command, user, now),
    findRemedy: (acceptance, now) => conflicts.findRemedy(acceptance, now),
    autoOverview: (now) => auto.overview(now),
    conflicts: (now) => conflicts.list(now),
    graph: (query, now) => buildTrainGraph(traffic, distances, query, now),
  };
};
