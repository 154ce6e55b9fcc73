import { once } from 'node:events';
import {
  describeFormat,
  detectAnyFormat,
  explainCapture,
  findLink,
  formatEntryAsJson,
  formatEntryAsText,
  type FormatHints,
  readCapture,
} from '@gwanje/commissioning';
import { BYTE_ORDERS, CRC_VARIANTS, type ExplainContext, PROFILES } from '@gwanje/protocol';
import { elementById } from '@gwanje/territory';
import { type Language, pluralize, UserError } from '@gwanje/texts';
import { Command, Option } from 'commander';
import { readInput } from '../files';
import { loadTerritory } from '../territory-file';

const MAX_CAPTURE_MIB = 32;
const OUTPUT_CHUNK_CHARACTERS = 65_536;

interface Options extends FormatHints {
  json?: boolean;
  fields?: boolean;
  lang: Language;
  territory?: string;
  link?: string;
}

export const decodeVerb = (): Command =>
  new Command('decode')
    .description('explain a capture of a line, frame by frame; exits with 1 if a frame is bad')
    .argument('<file>', 'raw bytes, or hex in a log or dump; - for standard input')
    .addOption(new Option('--profile <profile>', 'instead of finding it').choices(PROFILES))
    .addOption(new Option('--crc <variant>', 'instead of finding it').choices(CRC_VARIANTS))
    .addOption(new Option('--byte-order <order>', 'instead of finding it').choices(BYTE_ORDERS))
    .option('--territory <file>', "name elements and states, and take the link's profile and dialect")
    .option('--link <name>', "the territory's link that was captured")
    .option('--fields', 'list every field of every frame')
    .addOption(new Option('--lang <language>', 'of the explanations').choices(['en', 'ko']).default('en'))
    .option('--json', 'print one JSON object for each frame')
    .action(decode);

async function decode(path: string, options: Options, command: Command): Promise<void> {
  if (options.link !== undefined && options.territory === undefined)
    command.error('error: --link needs --territory');
  const known =
    options.territory === undefined
      ? undefined
      : findLink(await loadTerritory(options.territory), options.link);
  const name = path === '-' ? 'standard input' : path;
  const file = await readInput(path);
  if (file.length > MAX_CAPTURE_MIB * 2 ** 20)
    throw new UserError(`${name} is larger than the limit of ${MAX_CAPTURE_MIB} MiB`);
  const { streams, warnings } = readCapture(file);
  for (const warning of warnings) console.error(`${name}: ${warning}`);

  const link = known?.link;
  const given = { profile: link?.profile, terms: link?.terms, ...link?.dialect, ...options };
  const captured = streams.map(({ bytes }) => bytes);
  const format = detectAnyFormat(captured, given);
  const context: ExplainContext = {
    ...format,
    elementById: (id, stationNo) => {
      const station = known?.stations.find((each) => each.stationNo === stationNo);
      return station && elementById(station, id);
    },
  };

  const tally = { good: 0, bad: 0, noise: 0 };
  let text = '';
  for (const entry of explainCapture(streams, context)) {
    if (entry.kind === 'noise') tally.noise += entry.bytes.length;
    else tally[entry.explanation.ok ? 'good' : 'bad']++;
    text += `${options.json ? formatEntryAsJson(entry, format, options.lang) : formatEntryAsText(entry, options.lang, options.fields ?? false)}\n`;
    if (text.length < OUTPUT_CHUNK_CHARACTERS) continue;
    if (!(await write(text))) return;
    text = '';
  }
  await write(text);

  if (tally.good + tally.bad === 0) {
    const found =
      tally.noise > 0
        ? `${pluralize(tally.noise, 'byte')}, but no frame; was the baud rate right?`
        : 'no bytes, raw or in hex';
    throw new UserError(`${name} holds ${found}`);
  }
  const counts = `${pluralize(tally.good, 'good frame')}, ${tally.bad} bad, ${pluralize(tally.noise, 'byte')} of noise`;
  (options.json ? console.error : console.log)(
    `${options.json ? '' : '\n'}${counts}\n${describeFormat(format)}`,
  );
  if (tally.bad > 0) throw new UserError(`${name} holds ${pluralize(tally.bad, 'bad frame')}`);
}

/** Returns false once the reader of standard output, such as `head`, has closed it. */
async function write(text: string): Promise<boolean> {
  if (process.stdout.write(text)) return true;
  return once(process.stdout, 'drain').then(
    () => true,
    () => false,
  );
}
