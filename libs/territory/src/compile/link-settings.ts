import {
  isRelated,
  RELATED_PROTOCOLS,
  type RelatedProfile,
  type SettingDefinition,
  type LinkSettings,
} from '@gwanje/protocol';
import { didYouMean, findClosestWord } from '../suggestions';
import type { DataPath, ProblemCollector } from '../problems';
import type { LinkEntry } from '../schema/territory';
import { PointMapCompiler } from './point-map';
import { defaultPointMap } from './default-point-map';
import type { NameResolver } from './draft';

/** Resolves the settings and point map of a link that uses a related protocol (one outside the standard). */
export function resolveLinkSettings(
  entry: LinkEntry,
  path: DataPath,
  names: NameResolver,
): LinkSettings | undefined {
  const { problems } = names;
  const { profile, name } = entry;
  const protocol = isRelated(profile) ? RELATED_PROTOCOLS[profile] : undefined;
  if (entry.chart && !protocol?.chart)
    problems.error([...path, 'chart'], `${profile} goes by element IDs, and takes no chart`, ['profile']);
  if (entry.settings && Object.keys(protocol?.settings ?? {}).length === 0)
    problems.error(
      [...path, 'settings'],
      `${profile} has no settings; its CRC and byte order are in "dialect"`,
      ['profile'],
    );
  if (!protocol || !isRelated(profile)) return undefined;

  checkLines(entry, profile, path, problems);
  const settings = resolveSettings(entry, protocol.settings, [...path, 'settings'], problems);
  const home = names.stations.get(entry.stations[0]?.code ?? '');
  const modeId = home?.station.elements.find(({ kind }) => kind === 'mode')?.id ?? 0;
  const rules = protocol.chart;
  if (!home || !rules) return { settings, modeId };
  if (!entry.chart)
    problems.warning(path, `link "${name}" has no chart, so one is made up that fits only the simulator`);
  const lastPlace = rules.lastPlace(settings);
  const compiler = new PointMapCompiler({ profile, rules, lastPlace, home, names });
  const entries = entry.chart ?? defaultPointMap(home.station, profile, rules);
  return { settings, modeId, chart: compiler.compile(entries, [...path, 'chart']) };
}

function checkLines(
  { main, standby }: LinkEntry,
  profile: RelatedProfile,
  path: DataPath,
  problems: ProblemCollector,
): void {
  const scheme = main.split(':')[0]?.toLowerCase();
  if (standby !== undefined && !RELATED_PROTOCOLS[profile].hasStandby)
    problems.error([...path, 'standby'], `${profile} runs on one line`);
  if (profile === 'b-type' && scheme === 'serial')
    problems.error(
      [...path, 'main'],
      'b-type needs a ninth bit, which a serial port cannot give here; use a converter that carries it over TCP',
      ['main'],
    );
  if (profile === 'ktcs-2' && scheme !== 'tcp-listen')
    problems.warning(
      [...path, 'main'],
      'a kTCS interlocking calls the centre, so its address should be tcp-listen://',
    );
}

function resolveSettings(
  { profile, settings: given = {} }: LinkEntry,
  table: Record<string, SettingDefinition>,
  path: DataPath,
  problems: ProblemCollector,
): LinkSettings['settings'] {
  const known = Object.keys(table);
  for (const key of Object.keys(given).filter((each) => known.length > 0 && !known.includes(each))) {
    const hint = didYouMean(findClosestWord(key, known)) || `; those are ${known.join(', ')}`;
    problems.error([...path, key], `"${key}" is not a setting of ${profile}${hint}`);
  }
  const settings: LinkSettings['settings'] = {};
  const functions = new Map<number, string>();
  for (const [key, definition] of Object.entries(table)) {
    const { choices, min, max, never = [], isFunction, default: defaultValue } = definition;
    const written = given[key];
    const value =
      written === undefined
        ? defaultValue
        : (choices?.indexOf(String(written)) ?? Number(written === '' ? NaN : written));
    const report = (message: string): void => problems.error([...path, key], `"${key}" ${message}`);
    const other = isFunction && functions.get(value);
    const allowed = choices ? `one of ${choices.join(', ')}` : `a whole number from ${min} to ${max}`;
    if (!Number.isInteger(value) || value < min || value > max) report(`must be ${allowed}`);
    else if (never.includes(value)) report(`cannot be ${value}, which is a character of the handshake`);
    else if (other) report(`has the same code as "${other}"; give each function its own`);
    if (isFunction) functions.set(value, key);
    settings[key] = value >= min && value <= max ? value : defaultValue;
  }
  return settings;
}
