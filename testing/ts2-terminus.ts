import { seededRandom } from '@gwanje/link';
import { Ts2ModelBuilder } from './ts2-layout';

type Item = Record<string, any>;

const LINES = 6;
const AUTOMATIC = { signalType: 'AUTOMATIC' };
const yOf = (line: number) => 40 + 120 * line;
const BRANCH = { out: -200, in: -80 };

/**
 * A TS2 model of a city terminus. Its 18 platforms lead in threes to six lines, which are signalled both ways as far
 * as the outer end of the throat, so that trains can meet head-on there. Ladders of slips join them, and the carriage
 * sidings lie across the last line. Further out, a branch leaves the first pair of lines by a flat junction.
 */
function draw() {
  const layout = new Ts2ModelBuilder();
  const diagonal = (x: number, from: number, to: number, run = 40) => {
    const side = Math.sign(to - from) * 5;
    layout.points(x, from, 5, side);
    layout.points(x + run, to, -5, -side);
    return layout.line(x + 5, from + side, x + run - 5, to - side, { realLength: 30 });
  };
  const station = (x: number, y: number, placeCode: string, trackCode: string) => {
    layout.add('PlatformItem', { x: x + 10, y: y + 8, xf: x + 130, yf: y + 18, placeCode, trackCode });
    return layout.line(x, y, x + 140, y, { placeCode, trackCode, realLength: 300 });
  };
  const entries = new Map<string, Item>();
  const outskirts = (y: number, inward: boolean, [near, far]: string[], trackCode: string) => {
    const facing = inward ? 'left' : 'right';
    layout.signal(1950, y, facing, inward ? {} : AUTOMATIC);
    station(1960, y, near, trackCode);
    layout.signal(2100, y, facing, AUTOMATIC);
    layout.line(2110, y, 2250, y, { realLength: 700 });
    layout.signal(2250, y, facing, AUTOMATIC);
    entries.set(trackCode, layout.line(2260, y, 2400, y, { placeCode: far, trackCode, realLength: 600 }));
    layout.end(2400, y);
  };

  for (let line = 0; line < LINES; line++) {
    const [y, inward] = [yOf(line), line % 2 === 1];
    for (const side of [-1, 0, 1]) {
      const [row, place] = [y + 40 * side, { placeCode: 'CITY', trackCode: String(3 * line + side + 2) }];
      layout.end(0, row);
      layout.signal(0, row, 'left', { signalType: 'BUFFER' });
      layout.line(10, row, 260, row, place);
      layout.add('PlatformItem', { x: 20, y: row + 8, xf: 250, yf: row + 18, ...place });
      layout.signal(260, row, 'right');
      if (side === 0) continue;
      const x = 330 + 15 * side;
      layout.points(x, y, -5, 5 * side);
      layout.line(x - 35, row, x - 5, y + 5 * side);
    }
    if (inward) {
      const [down, up] = [diagonal(380, y - 120, y, 70), diagonal(380, y, y - 120, 70)];
      [down.conflictTiId, up.conflictTiId] = [up.tiId, down.tiId];
    }
    layout.signal(500, y, 'left');
    layout.line(510, y, 600, y, { realLength: 280 });
    layout.signal(600, y, 'right');
    if (line > 0) diagonal(600 + 50 * line, y - 120, y);
    if (line > 0) diagonal(1220 - 50 * line, y, y - 120);

    const facing = inward ? 'left' : 'right';
    layout.signal(1350, y, facing);
    layout.line(1360, y, 1500, y, { realLength: 500 });
    layout.signal(1500, y, facing);
    layout.line(1510, y, 1650, y, { realLength: 500 });
    layout.signal(1650, y, facing);
    outskirts(y, inward, ['GREEN', 'BOW'], `L${line}`);
  }

  layout.points(1700, yOf(0), 5, -5);
  layout.line(1705, yOf(0) - 5, 1800, BRANCH.out);
  layout.points(1720, yOf(1), 5, -5);
  const crossing = layout.line(1725, yOf(1) - 5, 1850, BRANCH.in);
  const crossed = layout.line(1750, yOf(0), 1850, yOf(0));
  [crossing.conflictTiId, crossed.conflictTiId] = [crossed.tiId, crossing.tiId];
  outskirts(BRANCH.out, false, ['HEATH', 'DOWNS'], 'B0');
  outskirts(BRANCH.in, true, ['HEATH', 'DOWNS'], 'B1');

  const sidingY = yOf(LINES - 1) + 80;
  layout.points(1240, yOf(LINES - 1), 5, 5);
  layout.line(1245, yOf(LINES - 1) + 5, 1280, sidingY);
  layout.signal(1300, sidingY, 'left');
  entries.set('S', layout.line(1310, sidingY, 1570, sidingY, { placeCode: 'SIDINGS', trackCode: 'S' }));
  layout.signal(1570, sidingY, 'right', { signalType: 'BUFFER' });
  layout.end(1580, sidingY);
  const places = { CITY: 80, SIDINGS: 1400, GREEN: 2000, BOW: 2300, HEATH: 2000, DOWNS: 2300 };
  for (const [placeCode, x] of Object.entries(places))
    layout.add('Place', { x, y: /HEATH|DOWNS/.test(placeCode) ? -240 : 0, name: placeCode, placeCode });
  layout.fillRows();
  return { layout, entries };
}

/**
 * The terminus with a day's services: each arrival turns round into a departure. Most keep to their own pair of lines
 * and its platforms, but some cross the throat, and some come from the sidings or go to them.
 */
export function cityTerminus(arrivals: number, seed = 1): Item {
  const { layout, entries } = draw();
  const random = seededRandom(seed);
  const below = (count: number) => Math.floor(random() * count);
  const services: Item[] = [];
  const trains: Item[] = [];
  const freeAtS = Array.from({ length: 3 * LINES }, () => 0);
  for (let index = 0; index < arrivals; index++) {
    const pair = index % 3;
    const startS = 4 * 3600 + 300 * Math.floor(index / 3) + 30 * below(4);
    const at = (minutes?: number) =>
      minutes === undefined ? '' : new Date((startS + minutes * 60) * 1000).toISOString().slice(11, 19);
    const call = (placeCode: string, trackCode: string, arrive?: number, depart?: number, stops = true) => ({
      placeCode,
      trackCode,
      mustStop: stops,
      scheduledArrivalTime: at(arrive),
      scheduledDepartureTime: at(depart),
    });
    const ownOrAny = () => (random() < 0.1 ? below(3) : pair);
    const lineOf = (chosen: number, inward: 0 | 1) =>
      chosen === 0 && random() < 0.5
        ? ['HEATH', 'DOWNS', `B${inward}`]
        : ['GREEN', 'BOW', `L${2 * chosen + inward}`];
    const [[nearIn, farIn, lineIn], [nearOut, farOut, lineOut]] = [lineOf(pair, 1), lineOf(ownOrAny(), 0)];
    const first = 6 * ownOrAny();
    const group = freeAtS.slice(first, first + 6);
    const platform = first + group.indexOf(Math.min(...group));
    const leaves = 14 + below(14);
    freeAtS[platform] = startS + leaves * 60;

    const [fromSidings, toSidings] = [index % 60 === 5, index % 60 === 35];
    const wayIn = [call(farIn, lineIn, undefined, 0.5, false), call(nearIn, lineIn, 2, 2.5, random() < 0.5)];
    const wayOut = [
      call(nearOut, lineOut, leaves + 4.5, leaves + 5, random() < 0.5),
      call(farOut, lineOut, undefined, leaves + 6.5, false),
    ];
    const track = String(platform + 1);
    services.push(
      {
        serviceCode: `U${index}`,
        lines: [...(fromSidings ? [call('SIDINGS', 'S', undefined, 3)] : wayIn), call('CITY', track, 7)],
        postActions: [{ actionCode: 'SET_SERVICE', actionParam: `D${index}` }, { actionCode: 'REVERSE' }],
      },
      {
        serviceCode: `D${index}`,
        lines: [
          call('CITY', track, undefined, leaves),
          ...(toSidings ? [call('SIDINGS', 'S', leaves + 4)] : wayOut),
        ],
      },
    );
    const start = entries.get(fromSidings ? 'S' : lineIn)!;
    trains.push({
      serviceCode: `U${index}`,
      trainTypeCode: index % 4 ? 'SHORT' : 'LONG',
      appearTime: at(0),
      initialSpeed: fromSidings ? 0 : 15,
      trainHead: { trackItem: start.tiId, previousTI: start.nextTiId },
    });
  }
  const type = (code: string, length: number) => ({
    code,
    length,
    maxSpeed: 30,
    stdAccel: 0.6,
    stdBraking: 0.7,
  });
  return layout.model({
    options: { title: 'City terminus', defaultMaxSpeed: 20, currentTime: '04:00:00' },
    services: Object.fromEntries(services.map((service) => [service.serviceCode, service])),
    trainTypes: { SHORT: type('SHORT', 160), LONG: type('LONG', 240) },
    trains,
  });
}
