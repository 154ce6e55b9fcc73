import { seededRandom } from '@gwanje/link';

type Item = Record<string, any>;

interface MistakeTarget {
  service: Item;
  model: Item;
  pick<Choice>(choices: Choice[]): Choice;
}

const isReverse = ({ actionCode }: Item) => actionCode === 'REVERSE';
const offTheMap = { placeCode: 'FAR AWAY', trackCode: '', mustStop: true };
const shifted = (time: string, minutes: number) =>
  time && new Date(Date.parse(`2026-01-02T${time}Z`) + minutes * 60_000).toISOString().slice(11, 19);

/** Mistakes that a timetable gets when it is typed in, or cut down from a national one. */
const MISTAKES: Record<string, (subject: MistakeTarget) => void> = {
  noTrackCode: ({ service, pick }) => (pick<Item>(service.lines).trackCode = ''),
  unknownTrackCode: ({ service, pick }) => (pick<Item>(service.lines).trackCode = 'ZZ'),
  otherTrack: ({ service, model, pick }) => {
    const line = pick<Item>(service.lines);
    const items = Object.values<Item>(model.trackItems).filter(
      (item) => item.trackCode && item.placeCode === line.placeCode,
    );
    line.trackCode = pick(items)?.trackCode ?? '';
  },
  stopsOrNot: ({ service, pick }) => {
    const line = pick<Item>(service.lines);
    line.mustStop = !line.mustStop;
  },
  noTimes: ({ service, pick }) =>
    Object.assign(pick<Item>(service.lines), { scheduledArrivalTime: '', scheduledDepartureTime: '' }),
  otherTimes: ({ service, pick }) => {
    const minutes = pick([-30, -10, 10, 45]);
    for (const line of service.lines)
      for (const time of ['scheduledArrivalTime', 'scheduledDepartureTime'])
        line[time] = shifted(line[time], minutes);
  },
  callLeftOut: ({ service, pick }) => {
    const line = pick<Item>(service.lines);
    if (service.lines.length > 1) service.lines = service.lines.filter((each: Item) => each !== line);
  },
  callTwice: ({ service, pick }) => {
    const line = pick<Item>(service.lines);
    service.lines.splice(service.lines.indexOf(line), 0, { ...line });
  },
  beyondTheMap: ({ service }) => (service.lines = [{ ...offTheMap }, ...service.lines, { ...offTheMap }]),
  reversesOrNot: ({ service }) => {
    const others = service.postActions.filter((action: Item) => !isReverse(action));
    service.postActions = service.postActions.some(isReverse)
      ? others
      : [...others, { actionCode: 'REVERSE' }];
  },
  formsNothing: ({ service }) => (service.postActions = service.postActions.filter(isReverse)),
  joinsAnother: ({ service, model }) => {
    const all = Object.values<Item>(model.services);
    const forms = ({ postActions = [] }: Item) => postActions.some((action: Item) => !isReverse(action));
    const other = all
      .slice(all.indexOf(service) + 1)
      .find((each) => forms(each) && each.lines.at(-1).placeCode === service.lines.at(-1).placeCode);
    if (other && forms(service)) service.postActions = [...other.postActions];
  },
  noTrain: ({ service, model }) =>
    (model.trains = model.trains.filter(({ serviceCode }: Item) => serviceCode !== service.serviceCode)),
  appearsOutOfTurn: ({ service, model, pick }) => {
    const train = model.trains.find(({ serviceCode }: Item) => serviceCode === service.serviceCode);
    if (train) train.appearTime = shifted(train.appearTime, pick([-20, -5, 5, 20]));
  },
};

/** A copy of a TS2 model in which a share of the services each have one mistake, which is named in its description. */
export function untidy(tidy: Item, share: number, seed: number): Item {
  const model = structuredClone(tidy);
  const random = seededRandom(seed);
  const pick = <Choice>(choices: Choice[]) => choices[Math.floor(random() * choices.length)];
  for (const service of Object.values<Item>(model.services)) {
    if (random() >= share || service.lines.length === 0) continue;
    service.postActions ??= [];
    service.description = pick(Object.keys(MISTAKES));
    MISTAKES[service.description]({ service, model, pick });
  }
  return model;
}
