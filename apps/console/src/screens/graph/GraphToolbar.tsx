import { formatTime } from '@gwanje/contract';
import { Button, Input } from '@mantine/core';
import type { ReactNode } from 'react';
import { ToolButton } from '../../components/buttons';
import { ZOOM_STEP } from '../../diagram/useGestures';
import { setQueryParams } from '../../navigation/query-string';
import { StationField, TextField, TimeField } from '../../components/fields';
import page from '../../components/page.module.css';
import { useTerritory } from '../../state/hooks';
import type { GraphViewControls } from './view-controls';
import { useGraphTexts } from './texts';
import type { RequestedView } from './useViewport';

interface Props {
  requested: RequestedView;
  controls: GraphViewControls;
  station: string;
  searchText: string;
  onSearchChange: (text: string) => void;
  /** Called on Enter in the search field. */
  onFind: () => void;
}

export function GraphToolbar(props: Props): ReactNode {
  const { requested, controls, station, searchText, onSearchChange, onFind } = props;
  const t = useGraphTexts();
  const { timeZone } = useTerritory();
  return (
    <div className={page.tools}>
      <TextField
        type="search"
        size="xs"
        w={200}
        label={t('search')}
        placeholder={t('searchHint')}
        maxLength={100}
        value={searchText}
        onChange={onSearchChange}
        onKeyDown={({ key, nativeEvent }) => key === 'Enter' && !nativeEvent.isComposing && onFind()}
      />
      <StationField value={station} onChange={(code) => setQueryParams({ station: code, km: '' })} />
      <TimeField
        label={t('from')}
        placeholder={t('now')}
        value={requested.following ? '' : formatTime(Math.round(requested.time[0] / 1000) * 1000, timeZone)}
        onChange={(from) => setQueryParams({ from })}
      />
      <Button
        size="xs"
        variant={requested.following ? 'filled' : 'default'}
        aria-pressed={requested.following}
        onClick={controls.reset}
      >
        {t('now')}
      </Button>
      <Zoom axis={t('time')} onZoom={controls.zoomTime} />
      <Zoom axis={t('distance')} onZoom={controls.zoomKm} />
      <ToolButton className={page.alignEnd} onClick={() => print()}>
        {t('print')}
      </ToolButton>
    </div>
  );
}

function Zoom({ axis, onZoom }: { axis: string; onZoom: (factor: number) => void }): ReactNode {
  const t = useGraphTexts();
  const style = { size: 'xs', variant: 'default', px: 11, fz: 15 };
  return (
    <Input.Wrapper size="xs" label={axis} labelElement="div" ml={6}>
      <Button.Group>
        <Button {...style} aria-label={t('zoomOut', { axis })} onClick={() => onZoom(1 / ZOOM_STEP)}>
          −
        </Button>
        <Button {...style} aria-label={t('zoomIn', { axis })} onClick={() => onZoom(ZOOM_STEP)}>
          +
        </Button>
      </Button.Group>
    </Input.Wrapper>
  );
}
