/** Problems found in imported files, and the labels of exported sheets. */
export const IMPORT = {
  'elementSheet.badApproachTrack':
    '"{term}" under approach locking is no track of the station, and is not read',
  'elementSheet.badCallOn': '"{cell}" under call-on is neither Y nor N, and is not read',
  'elementSheet.exampleName': 'Example',
  'elementSheet.idLooksHex':
    'the ID "{cell}" looks hexadecimal; head the column "ID (hex)", or write every such ID like 0x{digits}',
  'elementSheet.idNotWhole': 'the ID "{cell}" is no whole number; write it like 300 or 0x12C',
  'elementSheet.idTooLarge': 'the ID {cell} is too large: IDs end at {max}',
  'elementSheet.impliedStation':
    'there is no column "station" (역), so these rows are taken to be of {station}',
  'elementSheet.inheritedKind': 'rows with no kind take that of the row above, as in a merged cell: {rows}',
  'elementSheet.loneCell': '"{cell}" stands alone, and is not taken for an element',
  'elementSheet.modeAdded': 'station {code} has no row of the kind mode (운용모드), so MODE is added as ID 0',
  'elementSheet.modeRequired': 'station {code} needs a row of the kind mode (운용모드), with its ID',
  'elementSheet.nameLooksLikeDate':
    'the name "{name}" looks like a date that Excel made; format the column as text, and type it again',
  'elementSheet.noElementList':
    'station {code} has no element list, so its elements and their IDs are guessed from its routes',
  'elementSheet.noKind': 'the kind is missing',
  'elementSheet.noName': 'the name is missing',
  'elementSheet.noStation': 'the station is missing',
  'elementSheet.noStationColumn': 'the header has no column "station" (역)',
  'elementSheet.role.home': 'Home signal',
  'elementSheet.role.starting': 'Starting signal',
  'elementSheet.routeIdDiffers': 'route "{name}" has ID {id} here, and {listedId} in the element list',
  'elementSheet.routeNotListed': 'route "{name}" of station {code} is not in the element list',
  'elementSheet.routeRepeated': 'route "{name}" of station {code} is described a second time',
  'elementSheet.signalLockingIgnored':
    'the locking of signal "{signal}" is not read; name the routes that "{route}" excludes',
  'elementSheet.switchBothWays': 'route "{route}" has switch "{switchName}" both normal and reverse',
  'elementSheet.title.layout': 'Layout',
  'elementSheet.title.list': 'Elements',
  'elementSheet.title.table': 'Interlocking table',
  'elementSheet.unknownKind':
    '"{kind}" is no kind of element; write one like switch or 선로전환기, from section 3.8',
  'elementSheet.unreadableCell': '"{cell}" under {column} cannot be read, and is left out',
  'gtfs.badDate': '{column} {cell} is no date like 20261225',
  'gtfs.badExceptionType': 'exception_type must be 1 or 2',
  'gtfs.badFrequency': 'it needs a start_time, a later end_time, and headway_secs above 0',
  'gtfs.badStopSequence': 'stop_sequence must be a whole number',
  'gtfs.badWeekday': 'each weekday must be 0 or 1',
  'gtfs.duplicateTrip': 'trip_id {id} is in row {row} too',
  'gtfs.endsBeforeStart': 'it ends before it begins',
  'gtfs.otherTimeZone': 'its times are those of {feedZone}, and are taken unchanged as those of {timeZone}',
  'gtfs.unknownReference': '{column} {value} is not in {file}',
  'timetableFile.ambiguousStation': "{name} could be any of {codes}; write the station's code",
  'timetableFile.badDays':
    '{cell} names no days; write DAY, SAT or END, weekdays such as 금토일 or Mon-Fri, or a date',
  'timetableFile.badNumber': 'the wire cannot carry the number {number}: it takes one to five of A-Z and 0-9',
  'timetableFile.badTime': '{cell} is no time; write one like 5:20, 05:20:30 or, after midnight, 24:15',
  'timetableFile.conflictingTimes': 'train {number} has other times at {station} in row {row}',
  'timetableFile.duplicateNumber': 'train {number} runs on the same day as train {other} of {sheet}row {row}',
  'timetableFile.emptySheet': 'it is empty',
  'timetableFile.lineMeetsOnce':
    'line {line} meets the territory only at {station}; if that is another station of the same name, name the lines to import',
  'timetableFile.nextNotFound':
    'train {number} is to form {next}, which does not start where it ends on the same days',
  'timetableFile.noHeader': 'no timetable is found here: there is no column headed {columns}',
  'timetableFile.noNumber': 'it has no train number',
  'timetableFile.noStation': 'it has no station',
  'timetableFile.noTimeInTerritory': 'train {number} has no time at any station of the territory',
  'timetableFile.noTimes': 'train {number} has no times',
  'timetableFile.noTrains': 'it has no trains',
  'timetableFile.noTrainsInTerritory':
    'none of its trains calls in the territory; its stations are {withCount}',
  'timetableFile.noTrainsOfLine': 'it has no trains of the line {someLines}',
  'timetableFile.notACall': '{text} is not taken for a call',
  'timetableFile.numbersAssigned':
    'trips with no number of their own that the wire can carry are given one ({count} in all): {examples}',
  'timetableFile.outOfOrder': 'train {number} has {to} after {from}, which is out of order',
  'timetableFile.remarkWithoutDays':
    'the remark {remark} names no days, so train {number} is taken to run every day',
  'timetableFile.sortedByTime': '{problem}; its calls are taken by their times',
  'timetableFile.tooLate': 'train {number} runs past 47:59',
  'timetableFile.transposed':
    'this sheet has a column for each train; paste it transposed, so that it has a row for each',
  'timetableFile.ts2Note': '{note}',
  'timetableFile.unknownPlatform':
    '{station} has no platform or track {platform}, so its calls there name none',
  'timetableFile.unknownStationBetween':
    '{name} lies between two stations of the territory but is none of them, so its calls are left out',
  'timetableFile.unknownTrack': 'the territory has no track {track}',
  'timetableFile.unreadable': '{cause}',
} as const;
