import { formatTime } from '@gwanje/contract';
import { Button, Input, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { ZOOM_STEP } from '../../diagram/useGestures';
import { setParameters } from '../../parts/address';
import { StationField, TimeField } from '../../parts/fields';
import page from '../../parts/page.module.css';
import { useTerritory } from '../../source/context';
import type { Steering } from './steering';
import { useGraphTexts } from './texts';
import type { Wish } from './useViewpoint';

interface Props {
  wish: Wish;
  steering: Steering;
  station: string;
  sought: string;
  onSeek: (text: string) => void;
  /** Enter was pressed in the search. */
  onFind: () => void;
}

export function Tools({ wish, steering, station, sought, onSeek, onFind }: Props): ReactNode {
  const t = useGraphTexts();
  const { timeZone } = useTerritory();
  return (
    <div className={page.tools}>
      <TextInput
        type="search"
        size="xs"
        w={200}
        label={t('search')}
        placeholder={t('searchHint')}
        maxLength={100}
        value={sought}
        onChange={({ target }) => onSeek(target.value)}
        onKeyDown={({ key, nativeEvent }) => key === 'Enter' && !nativeEvent.isComposing && onFind()}
      />
      <StationField value={station} onChange={(code) => setParameters({ station: code, km: '' })} />
      <TimeField
        label={t('from')}
        placeholder={t('now')}
        value={wish.following ? '' : formatTime(Math.round(wish.time[0] / 1000) * 1000, timeZone)}
        onChange={(from) => setParameters({ from })}
      />
      <Button
        size="xs"
        variant={wish.following ? 'filled' : 'default'}
        aria-pressed={wish.following}
        onClick={steering.reset}
      >
        {t('now')}
      </Button>
      <Zoom axis={t('time')} onZoom={steering.zoomTime} />
      <Zoom axis={t('distance')} onZoom={steering.zoomKm} />
      <Button size="xs" variant="default" className={page.apart} onClick={() => print()}>
        {t('print')}
      </Button>
    </div>
  );
}

function Zoom({ axis, onZoom }: { axis: string; onZoom: (factor: number) => void }): ReactNode {
  const t = useGraphTexts();
  const look = { size: 'xs', variant: 'default', px: 11, fz: 15 };
  return (
    <Input.Wrapper size="xs" label={axis} labelElement="div" ml={6}>
      <Button.Group>
        <Button {...look} aria-label={t('zoomOut', { axis })} onClick={() => onZoom(1 / ZOOM_STEP)}>
          −
        </Button>
        <Button {...look} aria-label={t('zoomIn', { axis })} onClick={() => onZoom(ZOOM_STEP)}>
          +
        </Button>
      </Button.Group>
    </Input.Wrapper>
  );
}
