import type { StationHeading } from '@gwanje/contract';
import type { Phrase } from './phrases';

const MOST_SUGGESTIONS = 12;

export interface Suggestion extends Omit<Phrase, 'spellings'> {
  station: StationHeading;
  /** The whole line that means it. */
  text: string;
  /** What was typed says all of it, and not merely its beginning. */
  exact: boolean;
}

const wordsOf = (text: string): string[] => text.normalize('NFC').toLowerCase().split(/\s+/).filter(Boolean);

const namesOf = ({ code, name, nameEn }: StationHeading): string[] => [code, name, nameEn ?? code];

/** The station that a line begins with, and the words after it. A code outranks a name, and a longer name a shorter. */
export function splitLine(
  line: string,
  stations: readonly StationHeading[],
): { named?: StationHeading; rest: string[] } {
  const typed = wordsOf(line);
  for (let length = typed.length; length > 0; length--) {
    const start = typed.slice(0, length).join(' ');
    const named =
      stations.find(({ code }) => code.toLowerCase() === start) ??
      stations.find((station) => namesOf(station).some((name) => wordsOf(name).join(' ') === start));
    if (named) return { named, rest: typed.slice(length) };
  }
  return { rest: typed };
}

/** 0 where the words are the spelling, 1 where they begin its words, 2 where it contains each of them. */
function rank(typed: readonly string[], spellings: readonly string[]): number {
  const ranks = spellings.map(wordsOf).map((words) => {
    if (words.join(' ') === typed.join(' ')) return 0;
    if (typed.every((word, index) => words[index]?.startsWith(word))) return 1;
    return typed.every((word) => words.some((each) => each.includes(word))) ? 2 : Infinity;
  });
  return Math.min(...ranks);
}

/** What a line may mean, best first. `phrases` are those of `station`: the one that it names, or else the one shown. */
export function suggest(
  line: string,
  stations: readonly StationHeading[],
  station: StationHeading | undefined,
  phrases: readonly Phrase[],
): Suggestion[] {
  const typed = wordsOf(line);
  if (typed.length === 0) return [];
  const { rest } = splitLine(line, stations);
  const places = stations.map((each) => ({
    station: each,
    text: each.code,
    rank: rank(typed, namesOf(each)),
  }));
  const things = station
    ? phrases.map(({ spellings, ...meaning }) => ({
        ...meaning,
        station,
        text: `${station.code} ${spellings[0]}`,
        rank: rank(rest, spellings),
      }))
    : [];
  return [...places, ...things]
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ rank, ...suggestion }) => ({ ...suggestion, exact: rank === 0 }));
}

/** Enter sends only an order that was typed in full, and that either has no rival or was picked from among them. */
export const mayAct = (suggestion: Suggestion, all: readonly Suggestion[], picked: boolean): boolean =>
  !suggestion.order || (suggestion.exact && (picked || all.filter(({ exact }) => exact).length === 1));
