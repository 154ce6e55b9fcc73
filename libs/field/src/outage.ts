import type { FieldReport, UnknownCause } from '@gwanje/contract';
import type { LinkPlan } from './worker-messages';

/** The reports that tell control that links have stopped running, and that their open orders are lost. */
export function outageReports(
  plans: readonly LinkPlan[],
  orders: Iterable<string>,
  cause: UnknownCause = 'workerDown',
): FieldReport[] {
  const at = Date.now();
  const stations = plans.flatMap(({ config, addresses }) =>
    config.stations.flatMap(({ code: station }): FieldReport[] => [
      { type: 'lost', station, cause, at },
      ...addresses.map(([line]): FieldReport => ({ type: 'line', station, line, state: 'down', cause, at })),
    ]),
  );
  return [
    ...[...orders].map((order): FieldReport => ({ type: 'delivery', order, outcome: 'workerDown', at })),
    ...stations,
  ];
}
