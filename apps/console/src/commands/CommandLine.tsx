import { KIND_NAMES } from '@gwanje/protocol';
import { Kbd } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import { TextField } from '../components/fields';
import { diagramUrl, useDiagramLocation } from '../diagram/diagram-location';
import styles from './commands.module.css';
import { maySubmit, type CommandSuggestion } from './completion';
import { useSendCommand } from './CommandsProvider';
import { describeCommand } from './command-intent';
import { useCommandTexts } from './texts';
import { useSuggestions } from './useSuggestions';

export function CommandLine(): ReactNode {
  const t = useCommandTexts();
  const sendCommand = useSendCommand();
  const diagramLocation = useDiagramLocation();
  const [path, navigate] = useLocation();
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [line, setLine] = useState('');
  const [picked, setPicked] = useState<number>();
  const [focused, setFocused] = useState(false);
  const suggestions = useSuggestions(line);
  const index = Math.min(picked ?? 0, suggestions.length - 1);
  const open = focused && line.trim() !== '';
  useHotkeys([['/', () => input.current?.focus()]]);

  function write(text: string): void {
    setLine(text);
    setPicked(undefined);
  }

  function choose(suggestion: CommandSuggestion, pickedByUser: boolean): void {
    if (!maySubmit(suggestion, suggestions, pickedByUser)) return write(suggestion.text);
    const { station, element, intent } = suggestion;
    const shown = path === '/' && diagramLocation.station === station.code;
    const view = shown ? { show: diagramLocation.show, camera: diagramLocation.camera } : {};
    if (!intent)
      navigate(diagramUrl({ ...view, station: station.code, element: element?.name, kind: element?.kind }));
    else {
      // Show the station first, so that the operator sees the command's effect.
      if (!shown) navigate(diagramUrl({ station: station.code }));
      sendCommand(intent);
    }
    write('');
  }

  function onKeyDown(event: KeyboardEvent): void {
    // Enter also commits a Korean syllable in the input method.
    if (event.nativeEvent.isComposing) return;
    const current = suggestions[index];
    const move = { ArrowDown: 1, ArrowUp: suggestions.length - 1 }[event.key];
    if (event.key === 'Escape') return line ? write('') : input.current?.blur();
    if (!current) return;
    if (move !== undefined) setPicked((index + move) % suggestions.length);
    else if (event.key === 'Enter' && !event.repeat) choose(current, picked !== undefined);
    else if (event.key === 'Tab' && !event.shiftKey && line !== `${current.text} `) write(`${current.text} `);
    else return;
    event.preventDefault();
  }

  function meaningOf({ station, element, intent }: CommandSuggestion): string {
    if (intent) return t(describeCommand(intent));
    return element ? t(KIND_NAMES[element.kind]) : `${station.name} ${station.nameEn ?? ''}`;
  }

  return (
    <div className={styles.line}>
      <TextField
        ref={input}
        role="combobox"
        aria-label={t('commandLine')}
        aria-autocomplete="list"
        aria-expanded={open}
        aria-controls={id}
        aria-activedescendant={open && index >= 0 ? `${id}-${index}` : undefined}
        placeholder={t('commandLine')}
        leftSection={<Kbd size="xs">/</Kbd>}
        autoComplete="off"
        spellCheck={false}
        maxLength={300}
        value={line}
        onChange={write}
        onKeyDown={onKeyDown}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
      />
      <div hidden={!open} className={styles.suggestions} onMouseDown={(event) => event.preventDefault()}>
        <div id={id} role="listbox" aria-label={t('commandLine')}>
          {suggestions.map((suggestion, at) => (
            <div
              key={at}
              id={`${id}-${at}`}
              role="option"
              aria-selected={at === index}
              onClick={() => choose(suggestion, true)}
            >
              <b>{suggestion.text}</b> <span>{meaningOf(suggestion)}</span>
            </div>
          ))}
        </div>
        <p>{t(suggestions.length > 0 ? 'keys' : 'nothingFits')}</p>
      </div>
    </div>
  );
}
