import { LINE_TITLES } from '@gwanje/contract';
import type { FrameField } from '@gwanje/protocol';
import { CloseButton } from '@mantine/core';
import { memo, type ReactNode, useMemo, useState } from 'react';
import { Link } from 'wouter';
import page from '../../components/page.module.css';
import { diagramUrl } from '../../diagram/diagram-location';
import { useTerritory } from '../../state/hooks';
import { timeOfDay } from '../../time/date-time';
import styles from './panel.module.css';
import { useLinkTexts } from './texts';
import { explain, type TappedLink, type TraceRow } from './frame-trace';

interface Props {
  link: TappedLink;
  frame: TraceRow;
  onClose: () => void;
}

/** One frame as bytes and as fields. Hovering over a field highlights its bytes. */
export function FramePanel({ link, frame, onClose }: Props): ReactNode {
  const t = useLinkTexts();
  const { timeZone } = useTerritory();
  const { name, fields, problem, notes } = useMemo(() => explain(frame, link), [frame, link]);
  const [pointed, setPointed] = useState<FrameField>();
  const { at, line, direction, station, replyMs, repeat, hex } = frame;
  const details = [
    timeOfDay(at, timeZone),
    station?.name,
    t(LINE_TITLES[line]),
    t(repeat ? 'repeat' : direction),
    replyMs !== undefined && t('replyTime', { ms: replyMs }),
  ];
  const close = t('close');
  const isPointed = (offset: number): boolean =>
    !!pointed && offset >= pointed.offset && offset < pointed.offset + pointed.length;

  return (
    <div className={styles.frame}>
      <header>
        <h2>{t(name)}</h2>
        <p className={styles.aside}>{details.filter(Boolean).join(' · ')}</p>
        {problem && (
          <p className={styles.problem}>
            {t('atByte', { offset: problem.offset })}: {t(problem.text)}
          </p>
        )}
        {notes.map((note) => (
          <p key={note.en} className={styles.problem}>
            {t(note)}
          </p>
        ))}
        <CloseButton aria-label={close} title={close} className={page.dockClose} onClick={onClose} />
      </header>
      <h3>{t('bytes')}</h3>
      <code className={styles.bytes}>
        {hex.split(' ').map((byte, offset) => (
          <span key={offset} data-pointed={isPointed(offset)} data-wrong={offset === problem?.offset}>
            {byte}{' '}
          </span>
        ))}
      </code>
      {fields.length > 0 && <h3>{t('fields')}</h3>}
      <Fields fields={fields} station={station?.code} onPoint={setPointed} />
    </div>
  );
}

interface FieldsProps {
  fields: readonly FrameField[];
  station: string | undefined;
  onPoint: (field: FrameField | undefined) => void;
}

const Fields = memo(function Fields({ fields, station, onPoint }: FieldsProps) {
  const t = useLinkTexts();
  return (
    <div className={styles.fields}>
      <table aria-label={t('fields')} onPointerLeave={() => onPoint(undefined)}>
        <tbody>
          {fields.map((field) => {
            const { offset, name, value, element } = field;
            return (
              <tr key={offset} onPointerEnter={() => onPoint(field)}>
                <td>{offset}</td>
                <th scope="row">{t(name)}</th>
                <td>
                  {element ? (
                    <Link href={diagramUrl({ station, element: element.name, kind: element.kind })}>
                      {t(value)}
                    </Link>
                  ) : (
                    t(value)
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
});
