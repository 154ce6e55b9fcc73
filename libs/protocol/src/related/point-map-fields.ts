import { joinTexts, type Text, translate } from '@gwanje/texts';
import { actionsOf } from '../actions';
import { describeState } from '../describe-state';
import { summariseList } from '../explain/data-fields';
import type { ExplainContext } from '../explain/explanation';
import { bilingual, type FieldList } from '../explain/field-list';
import { hexLiteral } from '../hex';
import { ACTIONS } from '../tables/actions';
import { type Indication, INDICATIONS } from '../tables/indications';
import {
  cellsFrom,
  controlsIn,
  EMPTY_POINT_MAP,
  type IndicationPoint,
  indicatorsByCell,
  type PointMap,
  type PointValue,
  stateBits,
} from './point-map';

export const codeName = (at: number): Text => translate('frame.code', { at });
export const byteName = (at: number): Text => translate('frame.byte', { at });

type CellSource = { code?: string; id?: number };
/** The number of bytes that a cell takes in a frame. */
type CellSize = number | ((cell: PointValue) => number);

/** Adds the fields whose meaning comes from a link's point map. Each method returns a short summary. */
export class PointMapFields {
  private readonly chart: PointMap;

  constructor(
    private readonly list: FieldList,
    { terms }: ExplainContext,
    private readonly nameOf: (at: number) => Text,
  ) {
    this.chart = terms?.chart ?? EMPTY_POINT_MAP;
  }

  indications(cells: readonly PointValue[], size: CellSize): Text {
    const entries = cells.map((cell) => {
      const indicators = indicatorsByCell(this.chart).get(cell.at) ?? [];
      const meanings = indicators.flatMap((indicator) => this.meaningOf(indicator, cell.value) ?? []);
      const [only, another] = indicators;
      const length = typeof size === 'number' ? size : size(cell);
      return this.add(length, cell, meanings, another ? {} : { code: only?.code, id: only?.shows?.id });
    });
    return summariseList(entries, translate('frame.noChanges'));
  }

  /** Bytes of a buffer, from `first` on. */
  buffer(first: number, states: readonly number[], size: CellSize = 1): Text {
    this.indications(cellsFrom(first, states), size);
    return translate('frame.byteRange', { first, last: first + states.length - 1 });
  }

  control(cell: PointValue, length: number): Text {
    const controls = controlsIn(this.chart, cell);
    const meanings = controls.map(({ control }) => {
      const actions = joinTexts(actionsOf(control).map((action) => ACTIONS[action].name));
      return bilingual`${actions}: ${this.list.label(control.id)}`;
    });
    return this.add(length, cell, meanings, { code: controls[0]?.code, id: controls[0]?.control.id });
  }

  private add(length: number, { at, value }: PointValue, meanings: Text[], source: CellSource): Text {
    const name = source.code ? bilingual`${this.nameOf(at)} ${source.code}` : this.nameOf(at);
    const meaning = joinTexts(meanings, '; ');
    const element = source.id === undefined ? undefined : this.list.elementById(source.id);
    const hex = hexLiteral(value);
    this.list.add(length, name, meanings.length > 0 ? bilingual`${hex} ${meaning}` : hex, element);
    return meanings.length > 0 ? meaning : bilingual`${name} = ${hex}`;
  }

  private meaningOf(indicator: IndicationPoint, value: number): Text | undefined {
    const { shows } = indicator;
    const element = shows && this.list.elementById(shows.id);
    if (!shows || !element) return undefined;
    const raw = stateBits(indicator, value);
    const rows: readonly Indication[] = INDICATIONS[element.kind];
    const row = rows.find(({ flag }) => flag === shows.flag);
    if (!row) return bilingual`${element.name}: ${describeState(element.kind, raw)}`;
    return bilingual`${element.name}: ${(raw !== 0) === (row.polarity === 'high') ? row.on : row.off}`;
  }
}
