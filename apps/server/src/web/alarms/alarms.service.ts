import { type AlarmList, byUrgency, isInFlood } from '@gwanje/contract';
import { Injectable } from '@nestjs/common';
import { LiveRailway } from '../../common/node/live-railway';

@Injectable()
export class AlarmsService {
  constructor(private readonly live: LiveRailway) {}

  list(station: string | undefined): AlarmList {
    const { ledger } = this.live;
    const [flood = null] = ledger.of('flood').values();
    const items = [...ledger.of('alarm').values()]
      .filter((alarm) => alarm.station === (station ?? alarm.station))
      .sort(byUrgency)
      .map((alarm) => ({ ...alarm, flood: isInFlood(alarm, flood) }));
    return { items, flood };
  }
}
