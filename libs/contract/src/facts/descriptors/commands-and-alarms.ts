import { ACTIONS } from '@gwanje/protocol';
import { inBothLanguages, joinTexts, type Text, translate, withDetail } from '@gwanje/texts';
import { COMMAND_STATUS_NAMES } from '../../codes/operations';
import { type FactDescriptors, ownFields } from '../descriptor';
import type { FactOf } from '../fact';

export const COMMAND_AND_ALARM_FACTS = {
  command: {
    describe: describeCommand,
    subject: ({ command }) => ({ ...command, id: command.elementId }),
    fold: { into: 'nothing' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  alarm: {
    describe: ({ event, alarm }) => {
      const text = joinTexts([translate(`label.alarmEvent.${event}`), alarm.text], ': ');
      return event === 'shelved' ? withDetail(text, alarm.shelved?.reason) : text;
    },
    subject: ({ alarm, user }) => ({ ...alarm, id: alarm.elementId, user }),
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
  flood: {
    describe: ({ ended }) => translate(ended ? 'fact.flood.ended' : 'fact.flood.started'),
    subject: ownFields,
    fold: { into: 'ledger' },
    shown: { history: true, replay: true, feed: 'all' },
  },
} satisfies Partial<FactDescriptors>;

function describeCommand({ command }: FactOf<'command'>): Text {
  const { action, element, status, explanation, reason } = command;
  const request = inBothLanguages((language) =>
    [ACTIONS[action].name[language], element].filter(Boolean).join(' '),
  );
  const text = joinTexts([withDetail(request, reason), COMMAND_STATUS_NAMES[status]], ': ');
  return explanation ? joinTexts([text, explanation.text], '. ') : text;
}
