import { type Delivery, type Failure, type FieldReportBody, toPicture } from '@gwanje/contract';
import type { DropReason, FailureCause, LinkConfig, LinkReport, StationReport } from '@gwanje/link';
import { fromHex, PROFILE_TRAITS } from '@gwanje/protocol';

const DROPS: Record<DropReason, Delivery> = {
  expired: 'expired',
  withdrawn: 'withdrawn',
  stationDown: 'stationDown',
  queueFull: 'queueFull',
  guardFailed: 'stateChanged',
  unsupported: 'unsupported',
  invalid: 'unsupported',
};

/** Puts a link's report in control's words, which know nothing of the protocol's conversation. */
export function translate(
  report: Exclude<LinkReport, { type: 'frame' }>,
  link: LinkConfig,
): FieldReportBody[] {
  const { station } = report;
  switch (report.type) {
    case 'live': {
      const ids = link.stations.find(({ code }) => code === station)?.elementIds ?? [];
      const known = ids.flatMap((id, index): [number, number][] => {
        const raw = report.states[index] ?? null;
        return raw === null ? [] : [[id, raw]];
      });
      const picture = toPicture(known);
      return [{ type: 'live', station, picture }];
    }
    case 'changes':
    case 'backlog': {
      const changes = report.changes.map(({ id, raw }) => [id, raw] as const);
      if (report.type === 'backlog') return [{ type: 'changes', station, changes, backlog: true }];
      return [{ type: 'changes', station, changes, foundByScan: report.source === 'scan' || undefined }];
    }
    case 'lost':
      return [{ type: 'lost', station, ...failureOf(report.cause, link), frames: report.frames }];
    case 'line': {
      const { line, state, cause, frames } = report;
      return [{ type: 'line', station, line, state, ...(cause && failureOf(cause, link)), frames }];
    }
    case 'delivery':
      return [
        {
          type: 'delivery',
          order: report.id,
          outcome: deliveryOf(report),
          hex: report.status === 'sent' ? report.hex : undefined,
        },
      ];
    case 'events':
      return report.events.map(({ number, arg1, arg2 }) => ({
        type: 'event',
        station,
        bytes: [number, arg1, arg2],
        standard: true,
      }));
    case 'makerEvent':
      return [{ type: 'event', station, bytes: [...fromHex(report.hex)], standard: false }];
    case 'trains':
      return [
        {
          type: 'trains',
          station,
          trains: report.trains.map(({ trackId, number }) => ({ track: trackId, number })),
        },
      ];
    case 'telegram':
      return [
        { type: 'telegram', station, track: report.trackId, number: report.number, trainKind: report.kind },
      ];
    case 'ldtsStatus':
      return [{ type: 'ldts', station, raw: report.raw }];
    case 'anomaly': {
      const { text, hex, suppressed } = report;
      const counted = {
        en: `${text.en} (and ${suppressed} like it)`,
        ko: `${text.ko} (같은 내용 ${suppressed}건)`,
      };
      return [{ type: 'anomaly', station, text: suppressed > 0 ? counted : text, hex }];
    }
  }
}

function deliveryOf(report: Extract<StationReport, { type: 'delivery' }>): Delivery {
  if (report.status === 'dropped') return DROPS[report.reason];
  return report.status === 'refused' ? 'rejected' : report.status;
}

function failureOf(failure: FailureCause, { profile }: LinkConfig): Failure {
  switch (failure.type) {
    case 'lineClosed':
      return { cause: 'lineDown', detail: failure.reason };
    case 'silent':
      return { cause: PROFILE_TRAITS[profile].polled ? 'noReply' : 'silent' };
    case 'refused':
      return { cause: 'rejected' };
    case 'damaged':
      return failure.fitsCrc
        ? { cause: 'wrongCrc', detail: `crc: ${failure.fitsCrc}` }
        : { cause: 'badReplies' };
    case 'wrongReplies':
    case 'eisLineFailed':
    case 'passive':
      return { cause: failure.type };
  }
}
