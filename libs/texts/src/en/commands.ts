/** How a command ended (`outcome.code`), and what a block cannot prevent (`warning.code`). */
export const COMMANDS = {
  'outcome.no-indication': 'The station took it; no indication can confirm it',
  'outcome.not-recorded': 'Not sent: it could not be recorded on disk',
  'outcome.expired': 'Not sent: it could not leave within 5 s',
  'outcome.blocked': 'Not sent: a block was placed while it waited',
  'outcome.link-down': 'Not sent: the link failed first',
  'outcome.queue-full': 'Not sent: too many commands are waiting for this link',
  'outcome.state-changed': 'Not sent: the mode or all-signals-stop changed first',
  'outcome.unsupported': 'Not sent: this link cannot carry it',
  'outcome.no-effect': 'The station took it, but the field did not follow',
  'outcome.superseded': 'A later command undid it before it took effect',
  'outcome.rejected': 'The station answered NAK each time',
  'outcome.unanswered': 'Sent, but not answered; it will not be sent again',
  'outcome.worker-down': 'The link worker stopped; it may have been sent, and will not be again',
  'outcome.link-lost': 'The station took it, but the link failed before the field confirmed',
  'outcome.territory-changed':
    "Its station's data changed before the outcome was known; it will not be sent again",
  'outcome.server-down': 'The server stopped before the outcome was known; it will not be sent again',
  'outcome.approach-locked': 'Approach locking holds the route until its time has run',
  'warning.unknown': '{station} is unknown: a route may be set there, or under TTB',
  'warning.local': '{station} is in LOCAL, and the block does not bind its own panel: tell its operator',
  'warning.fleet':
    'Route {station} {route} is under TTB: the interlocking would set it again by itself. Turn TTB off and cancel it',
  'warning.route-set': 'Route {station} {route} is set, and the block does not cancel it',
  'command.kindSeparator': ' or ',
} as const;
