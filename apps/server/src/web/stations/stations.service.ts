import { type StationDetail, StationState, type StationSummary, UNKNOWN_CAUSES } from '@gwanje/contract';
import { decodeLdtsStatus, decodeState } from '@gwanje/protocol';
import type { Station } from '@gwanje/territory';
import { inBothLanguages } from '@gwanje/texts';
import { Injectable } from '@nestjs/common';
import { LiveRailway } from '../../common/node/live-railway';
import { ReplayService } from '../replay/replay.service';
import { findStation, TerritoryService } from '../territory/territory.service';

@Injectable()
export class StationsService {
  constructor(
    private readonly territories: TerritoryService,
    private readonly live: LiveRailway,
    private readonly replay: ReplayService,
  ) {}

  list(): StationSummary[] {
    return this.territories.current.territory.stations.map((station) =>
      this.summaryOf(station, this.live.stateOf(station.code)),
    );
  }

  current(code: string): StationDetail {
    const station = findStation(this.territories.current, code);
    return this.detailOf(station, this.live.stateOf(station.code));
  }

  async at(code: string, at: number): Promise<StationDetail> {
    const { territory, stations } = await this.replay.snapshot({ at, station: [code.normalize('NFC')] });
    const station = findStation(await this.territories.version(territory), code);
    const [state = new StationState(code, 'notRecorded', 0)] = stations.map((each) =>
      StationState.from(each),
    );
    return this.detailOf(station, state);
  }

  private summaryOf({ code, name }: Station, { status }: StationState): StationSummary {
    const { live, cause, detail, since, lines } = status;
    const suffix = detail ? ` (${detail})` : '';
    const unknown = cause && {
      code: cause,
      text: inBothLanguages((language) => UNKNOWN_CAUSES[cause][language] + suffix),
    };
    return { code, name, live, since: this.territories.formatTime(since), unknown, lines };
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
