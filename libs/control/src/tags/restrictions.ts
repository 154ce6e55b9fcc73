import { type Refusal, refuse, type Tag } from '@gwanje/contract';
import { inBothLanguages, type Text } from '@gwanje/texts';
import { KIND_NAMES } from '@gwanje/protocol';
import { isRoute, refKey, type Route } from '@gwanje/territory';
import { SIGNAL_CLEARING_ACTIONS, type CommandTarget } from '../commands/target';
import type { RailwayModel } from '../railway-model';
import { routeExtent } from './route-extent';

const keyOf = ({ station, elementId }: Tag): string => refKey({ station, id: elementId });

export const routePassesTag = (railway: RailwayModel, station: string, route: Route, tag: Tag): boolean =>
  routeExtent(railway.topology, station, route).has(keyOf(tag));

/** A block on the screen must be enforced, so a route with no known path is assumed to pass any tag of its station. */
function routeMayPassTag(station: string, route: Route, tag: Tag): boolean {
  if (tag.station !== station || tag.kind === 'route' || tag.kind === 'shuntRoute') return false;
  return tag.kind.endsWith('Signal') ? route.signal === undefined : route.tracks.length === 0;
}

function tagsOn(railway: RailwayModel, { action, element, ref }: CommandTarget, type: Tag['type']): Tag[] {
  const tags = railway.ledger.of('tag');
  const setsRoute = isRoute(element) && SIGNAL_CLEARING_ACTIONS.includes(action);
  if (tags.size === 0 || !(setsRoute || element.kind === 'switch')) return [];
  return [...tags.values()].filter(
    (tag) =>
      tag.type === type &&
      (setsRoute
        ? routePassesTag(railway, ref.station, element, tag) || routeMayPassTag(ref.station, element, tag)
        : keyOf(tag) === refKey(ref)),
  );
}

export const describeTaggedElement = ({ station, kind, element }: Tag): Text =>
  inBothLanguages((language) => `${KIND_NAMES[kind][language]} ${station} ${element}`);

/** A block applies to everyone, AUTO included. Cancelling a route is never refused. */
export function checkBlocks(railway: RailwayModel, target: CommandTarget): Refusal | undefined {
  const blocks = tagsOn(railway, target, 'block');
  const { element, ref } = target;
  const certain = blocks.find(
    (tag) => !isRoute(element) || routePassesTag(railway, ref.station, element, tag),
  );
  const block = certain ?? blocks[0];
  if (!block) return undefined;
  const params = { element: describeTaggedElement(block), text: block.text, user: block.user };
  return { ...refuse(certain ? 'blocked' : 'blocked.pathUnknown', params), tags: blocks.map(({ id }) => id) };
}

/** The refusal lists every reminder, so that repeating the command with its `tags` as `confirm` is always enough. */
export function checkReminders(
  railway: RailwayModel,
  target: CommandTarget,
  confirmed: readonly string[] = [],
): Refusal | undefined {
  const reminders = tagsOn(railway, target, 'reminder');
  if (reminders.every(({ id }) => confirmed.includes(id))) return undefined;
  const list = inBothLanguages((language) =>
    reminders.map((tag) => `${describeTaggedElement(tag)[language]}: ${tag.text}`).join('; '),
  );
  return { ...refuse('reminder', { reminders: list }), tags: reminders.map(({ id }) => id) };
}
