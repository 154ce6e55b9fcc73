import {
  type StationDetail,
  StationState,
  type StationSummary,
  UNKNOWN_CAUSES,
  inBoth,
} from '@gwanje/contract';
import { decodeLdtsStatus, decodeState } from '@gwanje/protocol';
import { Journal, JournalReader } from '@gwanje/store';
import type { Station } from '@gwanje/territory';
import { Injectable } from '@nestjs/common';
import { fromDatabase } from '../http/problem';
import { stationOf, Territories } from '../territory/territories.service';
import { LiveRailway } from './live-railway.service';

@Injectable()
export class Stations {
  constructor(
    private readonly territories: Territories,
    private readonly live: LiveRailway,
    private readonly journal: Journal,
    private readonly reader: JournalReader,
  ) {}

  list(): StationSummary[] {
    return this.territories.current.territory.stations.map((station) =>
      this.summaryOf(station, this.stateOf(station)),
    );
  }

  now(code: string): StationDetail {
    const station = stationOf(this.territories.current, code);
    return this.detailOf(station, this.stateOf(station));
  }

  async at(code: string, time: number): Promise<StationDetail> {
    const station = stationOf(await this.territories.at(time), code);
    await this.journal.caughtUp();
    const state = await fromDatabase(
      this.reader.seqAt(time).then((seq) => this.reader.stationAfter(station.code, seq)),
    );
    return this.detailOf(station, state);
  }

  private stateOf({ code }: Station): StationState {
    return this.live.railway.stations.get(code) ?? new StationState(code, 'starting', Date.now());
  }

  private summaryOf({ code, name }: Station, { status }: StationState): StationSummary {
    const { live, cause, detail, since, lines } = status;
    const aside = detail ? ` (${detail})` : '';
    const unknown = cause && {
      code: cause,
      text: inBoth((language) => UNKNOWN_CAUSES[cause][language] + aside),
    };
    return { code, name, live, since: this.territories.timeOf(since), unknown, lines };
  }

  private detailOf(station: Station, state: StationState): StationDetail {
    const elements = station.elements.map(({ id, kind, name }) => {
      const raw = state.raw(id);
      return { id, kind, name, raw, state: raw === null ? null : { ...decodeState(kind, raw) } };
    });
    const ldts = state.ldts === null ? null : { raw: state.ldts, state: decodeLdtsStatus(state.ldts) };
    return { ...this.summaryOf(station, state), ldts, elements };
  }
}
