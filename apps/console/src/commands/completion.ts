import type { StationHeading } from '@gwanje/contract';
import { wordsIn } from '../i18n/words';
import type { CommandPhrase } from './phrases';

const MAX_SUGGESTIONS = 12;

export interface CommandSuggestion extends Omit<CommandPhrase, 'spellings'> {
  station: StationHeading;
  /** The full command line for this suggestion. */
  text: string;
  /** True if the typed text is the whole phrase, and not only its beginning. */
  exact: boolean;
}

const namesOf = ({ code, name, nameEn }: StationHeading): string[] => [code, name, nameEn ?? code];

/** Splits a leading station from the rest of the line. A code wins over a name, and a longer name over a shorter. */
export function splitLine(
  line: string,
  stations: readonly StationHeading[],
): { named?: StationHeading; rest: string[] } {
  const typed = wordsIn(line);
  for (let length = typed.length; length > 0; length--) {
    const start = typed.slice(0, length).join(' ');
    const named =
      stations.find(({ code }) => code.toLowerCase() === start) ??
      stations.find((station) => namesOf(station).some((name) => wordsIn(name).join(' ') === start));
    if (named) return { named, rest: typed.slice(length) };
  }
  return { rest: typed };
}

/** Ranks a match: 0 if exact, 1 if each typed word is a prefix, 2 if each is a substring, otherwise Infinity. */
function rank(typed: readonly string[], spellings: readonly string[]): number {
  const ranks = spellings
    .map((spelling) => wordsIn(spelling))
    .map((words) => {
      if (words.join(' ') === typed.join(' ')) return 0;
      if (typed.every((word, index) => words[index]?.startsWith(word))) return 1;
      return typed.every((word) => words.some((each) => each.includes(word))) ? 2 : Infinity;
    });
  return Math.min(...ranks);
}

/** Suggestions for a line, best first. `station` is the one named or else the one shown, and `phrases` are its own. */
export function suggest(
  line: string,
  stations: readonly StationHeading[],
  station: StationHeading | undefined,
  phrases: readonly CommandPhrase[],
): CommandSuggestion[] {
  const typed = wordsIn(line);
  if (typed.length === 0) return [];
  const { rest } = splitLine(line, stations);
  const stationMatches = stations.map((each) => ({
    station: each,
    text: each.code,
    rank: rank(typed, namesOf(each)),
  }));
  const phraseMatches = station
    ? phrases.map(({ spellings, ...meaning }) => ({
        ...meaning,
        station,
        text: `${station.code} ${spellings[0]}`,
        rank: rank(rest, spellings),
      }))
    : [];
  return [...stationMatches, ...phraseMatches]
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ rank, ...suggestion }) => ({ ...suggestion, exact: rank === 0 }));
}

/** Enter sends a command only if it was typed in full, and is the only exact match or was picked from the list. */
export const maySubmit = (
  suggestion: CommandSuggestion,
  all: readonly CommandSuggestion[],
  picked: boolean,
): boolean =>
  !suggestion.intent || (suggestion.exact && (picked || all.filter(({ exact }) => exact).length === 1));
