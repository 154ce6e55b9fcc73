import type { AutomaticCommands, Traffic } from '@gwanje/control';
import { JourneyPlanner } from '../paths/journey-planner';
import { DeadlockDetector } from './deadlock-detector';
import { RouteDecider } from './route-decider';
import { ManualOverrides } from './manual-overrides';
import { RouteSetter } from './route-setter';

/** The parts of AUTO that index the whole railway, and so are slow to create for a large one. */
export class AutoEngine {
  readonly setter: RouteSetter;
  readonly journeys: JourneyPlanner;
  readonly deadlocks: DeadlockDetector;
  readonly overrides: ManualOverrides;
  readonly decider: RouteDecider;

  constructor(traffic: Traffic, commands: AutomaticCommands) {
    this.setter = new RouteSetter(traffic.railway, commands);
    this.journeys = new JourneyPlanner(traffic, this.setter.setRouteAt);
    const { pathfinder } = this.journeys;
    this.deadlocks = new DeadlockDetector(pathfinder);
    this.overrides = new ManualOverrides(traffic.railway, pathfinder.network.nodes);
    this.decider = new RouteDecider(traffic, pathfinder, commands, this.setter, this.overrides);
  }
}
