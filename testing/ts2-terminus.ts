import { Layout } from './ts2-layout';

const LINES = 6;
const AUTOMATIC = { signalType: 'AUTOMATIC' };

/**
 * A TS2 model of a city terminus: 18 platforms in threes, six lines that ladders join each way, carriage sidings across
 * the last line, and a station on the way in. Three pairs of lines each bring a train every five minutes.
 */
export function cityTerminus(arrivals: number): Record<string, any> {
  const layout = new Layout();
  const yOf = (line: number) => 40 + 120 * line;
  const crossover = (x: number, from: number, to: number) => {
    const side = Math.sign(to - from) * 5;
    layout.points(x, yOf(from), 5, side);
    layout.points(x + 40, yOf(to), -5, -side);
    layout.line(x + 5, yOf(from) + side, x + 35, yOf(to) - side, { realLength: 30 });
  };
  const entries: Record<string, any>[] = [];
  for (let line = 0; line < LINES; line++) {
    const [y, inward, trackCode] = [yOf(line), line % 2 === 1, `L${line}`];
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
    if (line > 0) crossover(330 + 50 * line, line - 1, line);
    if (line > 0) crossover(950 - 50 * line, line, line - 1);

    const facing = inward ? 'left' : 'right';
    layout.signal(1050, y, facing, inward ? {} : AUTOMATIC);
    layout.line(1060, y, 1200, y, { realLength: 500 });
    layout.signal(1200, y, facing, AUTOMATIC);
    layout.line(1210, y, 1350, y, { realLength: 500 });
    layout.signal(1350, y, facing, AUTOMATIC);
    layout.line(1360, y, 1500, y, { placeCode: 'GREEN', trackCode, realLength: 300 });
    layout.add('PlatformItem', { x: 1370, y: y + 8, xf: 1490, yf: y + 18, placeCode: 'GREEN', trackCode });
    layout.signal(1500, y, facing, AUTOMATIC);
    layout.line(1510, y, 1650, y, { realLength: 700 });
    layout.signal(1650, y, facing, AUTOMATIC);
    entries.push(layout.line(1660, y, 1800, y, { placeCode: 'BOW', trackCode, realLength: 600 }));
    layout.end(1800, y);
  }
  const sidingY = yOf(LINES - 1) + 80;
  layout.points(960, yOf(LINES - 1), 5, 5);
  layout.line(965, yOf(LINES - 1) + 5, 1000, sidingY);
  layout.signal(1020, sidingY, 'left');
  const siding = layout.line(1030, sidingY, 1290, sidingY, { placeCode: 'SIDINGS', trackCode: '1' });
  layout.signal(1290, sidingY, 'right', { signalType: 'BUFFER' });
  layout.end(1300, sidingY);
  for (const [placeCode, x] of Object.entries({ CITY: 80, SIDINGS: 1100, GREEN: 1400, BOW: 1700 }))
    layout.add('Place', { x, y: -40, name: placeCode, placeCode });
  layout.fillRows();

  const services: Record<string, any>[] = [];
  const trains: Record<string, any>[] = [];
  for (let index = 0; index < arrivals; index++) {
    const [pair, turn] = [index % 3, Math.floor(index / 3)];
    const startS = 4 * 3600 + 300 * turn + 60 * pair;
    const at = (minutes: number) => new Date((startS + minutes * 60) * 1000).toISOString().slice(11, 19);
    const call = (
      placeCode: string,
      trackCode: string,
      arrive?: number,
      depart?: number,
      mustStop = true,
    ) => ({
      ...{ placeCode, trackCode, mustStop },
      scheduledArrivalTime: arrive === undefined ? '' : at(arrive),
      scheduledDepartureTime: depart === undefined ? '' : at(depart),
    });
    // Every 23rd crosses to another pair's platforms, where the timetable has another train.
    const platform = String(6 * ((pair + Number(index % 23 === 22)) % 3) + (turn % 6) + 1);
    const [inLine, outLine] = [`L${2 * pair + 1}`, `L${2 * pair}`];
    const [fromSidings, toSidings] = [index % 60 === 5, index % 60 === 35];
    const wayIn = [call('BOW', inLine, undefined, 0.5, false), call('GREEN', inLine, 2, 2.5, turn % 2 === 0)];
    const wayOut = [
      call('GREEN', outLine, 23.5, 24, turn % 2 === 1),
      call('BOW', outLine, undefined, 25.5, false),
    ];
    services.push(
      {
        serviceCode: `U${index}`,
        lines: [...(fromSidings ? [call('SIDINGS', '1', undefined, 3)] : wayIn), call('CITY', platform, 6)],
        postActions: [{ actionCode: 'SET_SERVICE', actionParam: `D${index}` }, { actionCode: 'REVERSE' }],
      },
      {
        serviceCode: `D${index}`,
        lines: [
          call('CITY', platform, undefined, 19.5),
          ...(toSidings ? [call('SIDINGS', '1', 23)] : wayOut),
        ],
      },
    );
    const start = fromSidings ? siding : entries[2 * pair + 1];
    trains.push({
      ...{ serviceCode: `U${index}`, trainTypeCode: index % 4 ? 'SHORT' : 'LONG', appearTime: at(0) },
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
