import { inBothLanguages } from '@gwanje/texts';
import { type StationDetail, StationState, type StationSummary, UNKNOWN_CAUSES } from '@gwanje/contract';
import { decodeLdtsStatus, decodeState } from '@gwanje/protocol';
import type { Station } from '@gwanje/territory';
import { Injectable } from '@nestjs/common';
import { Replay } from '../replay/replay.service';
import { stationOf, Territories } from '../territory/territories.service';
import { LiveRailway } from '../../common/live-railway';

@Injectable()
export class Stations {
  constructor(
    private readonly territories: Territories,
    private readonly live: LiveRailway,
    private readonly replay: Replay,
  ) {}

  list(): StationSummary[] {
    return this.territories.current.territory.stations.map((station) =>
      this.summaryOf(station, this.live.stateOf(station.code)),
    );
  }

  now(code: string): StationDetail {
    const station = stationOf(this.territories.current, code);
    return this.detailOf(station, this.live.stateOf(station.code));
  }

  async at(code: string, time: number): Promise<StationDetail> {
    const { territory, stations } = await this.replay.snapshot({
      at: time,
      station: [code.normalize('NFC')],
    });
    const station = stationOf(await this.territories.version(territory), code);
    const [state = new StationState(code, 'notRecorded', 0)] = stations.map((each) =>
      StationState.from(each),
    );
    return this.detailOf(station, state);
  }

  private summaryOf({ code, name }: Station, { status }: StationState): StationSummary {
    const { live, cause, detail, since, lines } = status;
    const aside = detail ? ` (${detail})` : '';
    const unknown = cause && {
      code: cause,
      text: inBothLanguages((language) => UNKNOWN_CAUSES[cause][language] + aside),
    };
    return { code, name, live, since: this.territories.timeOf(since), unknown, lines };
  }

  private detailOf(station: Station, state: StationState): StationDetail {
    const elements = station.elements.map(({ id, kind, name }) => {
      const raw = state.raw(id);
      return { id, kind, name, raw, state: raw === null ? null : { ...decodeState(kind, raw) } };
    });
    const ldts = state.ldts === null ? null : { raw: state.ldts, state: decodeLdtsStatus(state.ldts) };
    return { ...this.summaryOf(station, state), ldts, numbers: state.numbers ?? null, elements };
  }
}
