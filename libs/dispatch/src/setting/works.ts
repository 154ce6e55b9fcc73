import type { Traffic } from '@gwanje/control';
import type { OwnCommands } from '../own-commands';
import { Journeys } from '../paths/journeys';
import { Deadlocks } from './deadlock';
import { Dispatcher } from './dispatcher';
import { Reservations } from './reservations';
import { Setter } from './setter';

/** The parts of AUTO that know the whole railway, and so are costly to make for a large one. */
export class Works {
  readonly setter: Setter;
  readonly journeys: Journeys;
  readonly deadlocks: Deadlocks;
  readonly reservations: Reservations;
  readonly dispatcher: Dispatcher;

  constructor(traffic: Traffic, commands: OwnCommands) {
    this.setter = new Setter(traffic.plant, commands);
    this.journeys = new Journeys(traffic, this.setter.given);
    const { pathfinder } = this.journeys;
    this.deadlocks = new Deadlocks(pathfinder);
    this.reservations = new Reservations(traffic.plant, pathfinder.network.gates);
    this.dispatcher = new Dispatcher(traffic, pathfinder, commands, this.setter, this.reservations);
  }
}
