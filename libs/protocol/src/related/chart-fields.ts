import { joinTexts, type Text } from '@gwanje/texts';
import { actionsOf } from '../actions';
import { describeState } from '../describe-state';
import { listed } from '../explain/data-fields';
import type { ExplainContext } from '../explain/explanation';
import { both, type FieldList, hex, plain } from '../explain/field-list';
import { ACTIONS } from '../tables/actions';
import { type Indication, INDICATIONS } from '../tables/indications';
import { text } from '../text';
import {
  type Cell,
  type Chart,
  controlsIn,
  EMPTY_CHART,
  type Indicator,
  indicatorsByCell,
  stateBits,
} from './chart';

export const codeName = (at: number): Text => text(`Code ${at}`, `코드 ${at}`);
export const byteName = (at: number): Text => text(`Byte ${at}`, `바이트 ${at}`);

/** Adds fields for values that only a link's chart gives a meaning. Each call returns that in a few words. */
export class ChartFields {
  private readonly chart: Chart;

  constructor(
    private readonly list: FieldList,
    { terms }: ExplainContext,
    private readonly nameOf: (at: number) => Text,
  ) {
    this.chart = terms?.chart ?? EMPTY_CHART;
  }

  /** `size` is the bytes that each takes in the frame. */
  indications(cells: readonly Cell[], size: number | ((cell: Cell) => number)): Text {
    const entries = cells.map((cell) => {
      const indicators = indicatorsByCell(this.chart).get(cell.at) ?? [];
      const meanings = indicators.flatMap((indicator) => this.meaningOf(indicator, cell.value) ?? []);
      const [only, another] = indicators;
      const length = typeof size === 'number' ? size : size(cell);
      return this.add(length, cell, meanings, another ? {} : { code: only?.code, id: only?.shows?.id });
    });
    return listed(entries, text('no changes', '변화 없음'));
  }

  /** Bytes of a buffer, from `first` on. */
  buffer(
    first: number,
    states: readonly number[],
    size: Parameters<ChartFields['indications']>[1] = 1,
  ): Text {
    this.indications(
      states.map((value, index) => ({ at: first + index, value })),
      size,
    );
    const last = first + states.length - 1;
    return text(`bytes ${first} to ${last}`, `바이트 ${first}~${last}`);
  }

  control(cell: Cell, length: number): Text {
    const controls = controlsIn(this.chart, cell);
    const meanings = controls.map(({ control }) => {
      const actions = joinTexts(actionsOf(control).map((action) => ACTIONS[action].name));
      return both`${actions}: ${this.list.label(control.id)}`;
    });
    return this.add(length, cell, meanings, { code: controls[0]?.code, id: controls[0]?.control.id });
  }

  private add(
    length: number,
    { at, value }: Cell,
    meanings: Text[],
    of: { code?: string; id?: number },
  ): Text {
    const name = of.code ? both`${this.nameOf(at)} ${of.code}` : this.nameOf(at);
    const meaning = joinTexts(meanings, '; ');
    const element = of.id === undefined ? undefined : this.list.elementById(of.id);
    this.list.add(
      length,
      name,
      meanings.length > 0 ? both`${hex(value)} ${meaning}` : plain(hex(value)),
      element,
    );
    return meanings.length > 0 ? meaning : both`${name} = ${hex(value)}`;
  }

  private meaningOf(indicator: Indicator, value: number): Text | undefined {
    const { shows } = indicator;
    const element = shows && this.list.elementById(shows.id);
    if (!shows || !element) return undefined;
    const raw = stateBits(indicator, value);
    const rows: readonly Indication[] = INDICATIONS[element.kind];
    const row = rows.find(({ flag }) => flag === shows.flag);
    if (!row) return both`${element.name}: ${describeState(element.kind, raw)}`;
    return both`${element.name}: ${(raw !== 0) === (row.polarity === 'high') ? row.on : row.off}`;
  }
}
