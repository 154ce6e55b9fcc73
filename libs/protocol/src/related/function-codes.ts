import { render, type Text, type TextKey } from '@gwanje/texts';
import type { FrameMeaning } from '../explain/explanation';
import type { MessageSender } from '../tables/message-types';
import type { SettingDefinition } from './protocol';

/** A message whose function code is a setting. */
type FunctionTraits = SettingDefinition & {
  name: Text;
  sender?: MessageSender;
  weight: FrameMeaning['weight'];
};

type Row = readonly [code: number, name: TextKey, weight: FrameMeaning['weight'], sender?: MessageSender];

export function functionTable<Type extends string>(
  limits: Pick<SettingDefinition, 'max' | 'never'>,
  rows: Record<Type, Row>,
): Record<Type, FunctionTraits> {
  const table = {} as Record<Type, FunctionTraits>;
  for (const type in rows) {
    const [code, name, weight, sender] = rows[type];
    table[type] = { default: code, min: 0, ...limits, isFunction: true, name: render(name), weight, sender };
  }
  return table;
}

export function findFunction<Type extends string>(
  code: number,
  table: Record<Type, FunctionTraits>,
  settings: NoInfer<Record<Type, number>>,
): Type | undefined {
  for (const type in table) if (settings[type] === code) return type;
  return undefined;
}

export function meaningOf<Type extends string>(
  message: { type: Type },
  table: Record<Type, FunctionTraits>,
): FrameMeaning {
  const { sender, weight } = table[message.type];
  return { message, sender, weight, listsAll: message.type === 'all' };
}

export const hexWord = (word: number): string => `0x${word.toString(16).toUpperCase().padStart(4, '0')}`;
