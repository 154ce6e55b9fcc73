/** Alarms and events that the centre raises. */
export const ALARMS = {
  'alarm.system.worker': 'A link worker has stopped; its stations are unknown',
  'alarm.system.behind':
    'The server is over 5 s behind the field; every station is unknown until it has caught up',
  'alarm.system.database': 'The database takes no history; it is kept in the spool',
  'alarm.system.spool': 'The spool cannot be written',
  'alarm.system.overflow':
    'History is being lost, and commands are refused: neither database nor spool has room',
  'alarm.system.disk': 'Disk space is low',
  'alarm.system.node': 'A node of the cluster was lost',
  'alarm.system.unowned': 'No node can run some links',
  'alarm.system.crash': 'The server ended without stopping; history has a gap',
  'alarm.link.lost': 'Link {link} lost{stations}',
  'alarm.line.down': '{line} of {link} down',
  'alarm.area.holderAbsent': 'Area {area} is not watched: {holder} has no console open',
  'alarm.area.unheld': 'Area {area} is not watched: nobody holds it',
  'alarm.tag.breached': 'Route {route} was set although {element} is blocked',
  'alarm.tag.overdue': 'The tag on {element} is overdue: {text}',
  'alarm.train.doubt': 'Train {number} is in doubt: {doubt}',
  'alarm.makerEvent': "Maker's event: {hex}",
} as const;
