import { useElementSize } from '@mantine/hooks';
import {
  type KeyboardEvent,
  type ReactNode,
  type Ref,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
} from 'react';
import page from '../../components/page.module.css';
import styles from './station-data.module.css';
import { useStationDataTexts } from './texts';

const LINE_PX = 20;
/** With more text than this, a textarea takes seconds for each key. */
const MAX_CHARACTERS = 2_000_000;

export interface EditorHandle {
  goToLine: (line: number) => void;
}

interface Props {
  ref: Ref<EditorHandle>;
  text: string;
  faultyLines: ReadonlySet<number | undefined>;
  onChange: (text: string) => void;
}

/** Indents a new line like the one before. It uses `execCommand`, so that the browser's undo still works. */
function keepIndent(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
  const { value, selectionStart } = event.currentTarget;
  const line = value.slice(value.lastIndexOf('\n', selectionStart - 1) + 1, selectionStart);
  if (document.execCommand('insertText', false, `\n${/^ */.exec(line)?.[0]}`)) event.preventDefault();
}

export function Editor({ ref, text, faultyLines, onChange }: Props): ReactNode {
  const t = useStationDataTexts();
  const field = useRef<HTMLTextAreaElement>(null);
  const { ref: gutter, height } = useElementSize();
  const [top, setTop] = useState(0);
  const lines = useMemo(() => text.split('\n'), [text]);
  useImperativeHandle(ref, () => ({
    goToLine(line) {
      const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
      field.current?.focus();
      field.current?.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
      field.current?.scrollTo(0, line * LINE_PX - height / 2);
    },
  }));
  if (text.length > MAX_CHARACTERS) return <p className={page.note}>{t('tooLong')}</p>;

  const first = Math.floor(top / LINE_PX);
  const numbers = lines.slice(first, first + height / LINE_PX + 2).map((_, index) => first + index + 1);
  return (
    <div className={styles.editor} style={{ lineHeight: `${LINE_PX}px` }}>
      <div ref={gutter} aria-hidden className={styles.gutter}>
        <div style={{ marginTop: first * LINE_PX - top }}>
          {numbers.map((number) => (
            <div key={number} data-faulty={faultyLines.has(number)}>
              {number}
            </div>
          ))}
        </div>
      </div>
      <textarea
        ref={field}
        aria-label={t('text')}
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        value={text}
        onChange={({ target }) => onChange(target.value)}
        onKeyDown={keepIndent}
        onScroll={({ currentTarget }) => setTop(currentTarget.scrollTop)}
      />
    </div>
  );
}
