type Item = Record<string, any>;

const PORTS = ['previousTiId', 'nextTiId', 'reverseTiId'];

/** Draws a synthetic TS2 model. As in TS2's editor, items that touch are linked. */
export class Ts2ModelBuilder {
  readonly items: Record<string, Item> = {};
  private readonly loose = new Map<string, [Item, string]>();

  add(type: string, fields: Item, ...ends: [number, number][]): Item {
    const tiId = String(Object.keys(this.items).length + 1);
    const item: Item = { __type__: type, tiId, name: null, previousTiId: null, nextTiId: null, ...fields };
    for (const [index, end] of ends.entries()) {
      const [other, port] = this.loose.get(String(end)) ?? [];
      if (other) {
        [item[PORTS[index]], other[port!]] = [other.tiId, tiId];
        this.loose.delete(String(end));
      } else this.loose.set(String(end), [item, PORTS[index]]);
    }
    return (this.items[tiId] = item);
  }

  line(x: number, y: number, xf: number, yf: number, more: Item = {}, type = 'LineItem'): Item {
    return this.add(
      type,
      { x, y, xf, yf, realLength: Math.hypot(xf - x, yf - y), ...more },
      [x, y],
      [xf, yf],
    );
  }

  /** A signal spans x to x + 10, whichever way it faces. */
  signal(x: number, y: number, facing: 'left' | 'right', more: Item = {}): Item {
    const [from, to] = facing === 'left' ? [x + 10, x] : [x, x + 10];
    const fields = { x: from, y, reverse: facing === 'left', signalType: 'UK_3_ASPECTS', ...more };
    return this.add('SignalItem', fields, [from, y], [to, y]);
  }

  /** A set of points spans x - 5 to x + 5, and its reverse leg leaves by the corner at x + xr, y + yr. */
  points(x: number, y: number, xr: number, yr: number, more: Item = {}): Item {
    const fields = { x, y, xf: -xr, yf: 0, xn: xr, yn: 0, xr, yr, ...more };
    return this.add('PointsItem', fields, [x - xr, y], [x + xr, y], [x + xr, y + yr]);
  }

  end(x: number, y: number): Item {
    return this.add('EndItem', { x, y }, [x, y]);
  }

  /** Fills each row with plain line between the items on it. */
  fillRows(): void {
    const ends = [...this.loose.keys()].map((key) => key.split(',').map(Number));
    ends.sort(([x, y], [otherX, otherY]) => y - otherY || x - otherX);
    for (let index = 0; index < ends.length; index += 2) {
      const [[x, y], [xf, yf]] = [ends[index], ends[index + 1]];
      if (y !== yf) throw new Error(`Row ${y} has a loose end at ${x}`);
      this.line(x, y, xf, yf);
    }
  }

  /** The model, with a route from each signal to each one that can follow it. */
  model(more: Item = {}): Item {
    const routes = new Map<string, Item>();
    const walk = (begin: Item, from: string, id: string, directions: Item): void => {
      const item = this.items[id];
      if (!item || item.__type__ === 'EndItem') return;
      if (item.__type__ === 'SignalItem' && item.previousTiId === from) {
        const key = `${begin.tiId} ${id}`;
        if (!routes.has(key))
          routes.set(key, {
            id: String(routes.size + 1),
            beginSignal: begin.tiId,
            endSignal: id,
            directions,
          });
      } else if (item.__type__ !== 'PointsItem') {
        walk(begin, id, item.previousTiId === from ? item.nextTiId : item.previousTiId, directions);
      } else if (item.previousTiId === from) {
        walk(begin, id, item.nextTiId, { ...directions, [id]: 0 });
        walk(begin, id, item.reverseTiId, { ...directions, [id]: 1 });
      } else walk(begin, id, item.previousTiId, { ...directions, [id]: item.nextTiId === from ? 0 : 1 });
    };
    for (const item of Object.values(this.items)) {
      if (item.signalType === 'UK_3_ASPECTS') walk(item, item.tiId, item.nextTiId, {});
    }
    return {
      options: { title: 'Made up', defaultMaxSpeed: 20, currentTime: '05:00:00' },
      trackItems: this.items,
      routes: Object.fromEntries([...routes.values()].map((route) => [route.id, route])),
      ...more,
    };
  }
}

/**
 * A terminus with a platform on each row. Its throat has scissors, then a ladder of double slips each way. Beyond an
 * invisible link, every row goes on through a junction's timing point, drawn lower down.
 */
export function terminus(rows: number, trains = 0): Item {
  const layout = new Ts2ModelBuilder();
  const throatEnd = 500 + rows * 160;
  const diagonal = (x: number, y: number, run: number, rise: number, name: string | null) => {
    const side = Math.sign(rise) * 5;
    const [one, other] = [
      layout.points(x, y, 5, side, { name: name && `${name}a` }),
      layout.points(x + run, y + rise, -5, -side, { name: name && `${name}b` }),
    ];
    if (name) [one.pairedTiId, other.pairedTiId] = [other.tiId, one.tiId];
    return layout.line(x + 5, y + side, x + run - 5, y + rise - side);
  };
  const entries: Item[] = [];
  for (let row = 0; row < rows; row++) {
    const [y, low, trackCode] = [row * 40, (rows + 2 + row) * 40, String(row + 1)];
    layout.end(0, y);
    layout.signal(0, y, 'left', { signalType: 'BUFFER' });
    layout.line(10, y, 250, y, { placeCode: 'TERM', trackCode });
    layout.add('PlatformItem', { x: 20, y: y + 8, xf: 240, yf: y + 18, placeCode: 'TERM', trackCode });
    layout.signal(250, y, 'right', { name: `L${row % 5}` });
    if (row % 2 === 1) {
      const [down, up] = [diagonal(300, y - 40, 70, 40, null), diagonal(300, y, 70, -40, null)];
      [down.conflictTiId, up.conflictTiId] = [up.tiId, row % 4 === 1 ? down.tiId : null];
    }
    if (row > 0) {
      diagonal(370 + row * 50, y - 40, 40, 40, `${200 + row}`);
      diagonal(throatEnd - 40 - row * 70, y, 60, -40, `${300 + row}`);
    }
    layout.signal(throatEnd, y, 'left');
    layout.line(throatEnd + 10, y, throatEnd + 200, y);
    layout.line(throatEnd + 200, y, 0, low, { realLength: 30 }, 'InvisibleLinkItem');
    layout.line(0, low, 200, low);
    layout.signal(200, low, 'right', { name: `J${row}`, signalType: 'AUTOMATIC' });
    layout.signal(210, low, 'left', { name: `J${row}` });
    entries.push(layout.line(220, low, 500, low, { placeCode: 'FAR JN', trackCode, realLength: 900 }));
    layout.end(500, low);
  }
  layout.add('Place', { x: 80, y: -40, name: 'GRAND TERMINUS', placeCode: 'TERM' });
  layout.add('Place', { x: 300, y: (rows + 1) * 40, name: 'FAR JUNCTION', placeCode: 'FAR JN' });
  layout.fillRows();

  const clock = (minutes: number) => new Date((300 + minutes) * 60_000).toISOString().slice(11, 19);
  const services = Array.from({ length: trains }, (_, index) => {
    const [trackCode, start] = [String((index % rows) + 1), index * 3];
    const far = (at: number) => ({
      placeCode: 'FAR JN',
      trackCode,
      mustStop: false,
      scheduledDepartureTime: clock(at),
    });
    const here = { placeCode: 'TERM', trackCode, mustStop: true };
    const postActions = [
      { actionCode: 'SET_SERVICE', actionParam: `2D${index}-out` },
      { actionCode: 'REVERSE' },
    ];
    return [
      {
        serviceCode: `2U${index}-in`,
        lines: [far(start + 1), { ...here, scheduledArrivalTime: clock(start + 6) }],
        postActions,
      },
      {
        serviceCode: `2D${index}-out`,
        lines: [{ ...here, scheduledDepartureTime: clock(start + 12) }, far(start + 17)],
      },
    ];
  });
  return layout.model({
    services: Object.fromEntries(services.flat().map((service) => [service.serviceCode, service])),
    trainTypes: { EMU: { code: 'EMU', length: 160, maxSpeed: 30, stdAccel: 0.6, stdBraking: 0.7 } },
    trains: services.map(([{ serviceCode }], index) => ({
      serviceCode,
      trainTypeCode: 'EMU',
      appearTime: clock(index * 3),
      initialSpeed: 10,
      trainHead: { trackItem: entries[index % rows].tiId, previousTI: entries[index % rows].nextTiId },
    })),
  });
}
