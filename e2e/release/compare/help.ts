import { differences } from './values';

interface Term {
  /** As `<>`, `[]` or `<...>`: whether it needs a value, and takes several. Empty for a plain flag. */
  takes: string;
  choices?: string[];
  default?: string;
  env?: string;
}

export interface Help {
  verbs: string[];
  arguments: Term[];
  flags: Record<string, Term>;
  variables: string[];
}

/** The entries under a heading, each as its term and its description. */
function entriesOf(text: string, heading: string): [string, string][] {
  const section = new RegExp(`^${heading}:\\n((?: .*\\n?)*)`, 'm').exec(text)?.[1] ?? '';
  return (section.match(/^ {2}\S.*(\n {3,}.*)*/gm) ?? []).map((entry) => {
    const [term, ...description] = entry.trim().split(/\s{2,}/);
    return [term!, description.join(' ')];
  });
}

const termOf = (placeholder: string, description: string): Term => ({
  takes: placeholder.replace(/[^<>[\].]/g, ''),
  choices: /choices: ((?:"[^"]*"(?:, )?)+)/.exec(description)?.[1]!.match(/(?<=^"|, ")[^"]*/g) ?? undefined,
  default: /[( ]default: ("[^"]*"|[\w,.]*\w)(?=\)|, )/.exec(description)?.[1],
  env: /env: (\w+)/.exec(description)?.[1],
});

export function parseHelp(text: string): Help {
  const placeholders = /^Usage: .*/.exec(text)?.[0].match(/[<[](?!options\]|command\])\S+/g) ?? [];
  const described = new Map(entriesOf(text, 'Arguments'));
  const flags = entriesOf(text, 'Options').flatMap(([term, description]) => {
    const [names, placeholder = ''] = term.split(/ (?=[<[])/);
    return names!.split(', ').map((name) => [name, termOf(placeholder, description)]);
  });
  return {
    verbs: entriesOf(text, 'Commands')
      .flatMap(([term]) => term.split(' ')[0]!.split('|'))
      .filter((verb) => verb !== 'help'),
    arguments: placeholders.map((each) => termOf(each, described.get(each.replace(/[<>[\].]/g, '')) ?? '')),
    flags: Object.fromEntries(flags),
    variables: [...new Set(text.match(/GWANJE_\w+/g))],
  };
}

const gone = (old: string[], now: string[], path: string) =>
  old.filter((name) => !now.includes(name)).map((name) => `${path} ${name}: is gone`);

function termBreaks({ takes, choices, ...settings }: Term, now: Term | undefined, path: string): string[] {
  if (!now) return [`${path}: is gone`];
  const widened =
    takes !== '' &&
    now.takes !== '' &&
    (takes[0] === '<' || now.takes[0] === '[') &&
    now.takes.length >= takes.length;
  return [
    ...(takes === now.takes || widened ? [] : [`${path}: took "${takes}", and takes "${now.takes}"`]),
    ...(now.choices ? gone(choices ?? ['any value'], now.choices, path) : []),
    ...differences(JSON.parse(JSON.stringify(settings)), now, path),
  ];
}

/** What in a verb's help would break a script that was written against `old`. */
export const helpBreaks = (old: Help, now: Help, verb: string): string[] => [
  ...gone(old.verbs, now.verbs, verb),
  ...gone(old.variables, now.variables, verb),
  ...old.arguments.flatMap((term, index) =>
    termBreaks(term, now.arguments[index], `${verb} argument ${index + 1}`),
  ),
  ...now.arguments
    .slice(old.arguments.length)
    .filter(({ takes }) => takes.startsWith('<'))
    .map(() => `${verb}: needs another argument`),
  ...Object.entries(old.flags).flatMap(([name, term]) =>
    termBreaks(term, now.flags[name], `${verb} ${name}`),
  ),
];
