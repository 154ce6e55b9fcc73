import type { Text } from '@gwanje/texts';
import { describeState } from '../describe-state';
import { hexByte } from '../hex';
import { KIND_NAMES, type NamedElement } from '../tables/elements';
import { text } from '../text';
import type { FrameField } from './explanation';

export const plain = (value: string | number): Text => text(String(value), String(value));
export const hex = (byte: number): string => `0x${hexByte(byte)}`;

/** A template in which each `Text` gives its own language, and anything else is the same in both. */
export function both(parts: TemplateStringsArray, ...values: (Text | string | number)[]): Text {
  const fill = (language: keyof Text): string =>
    String.raw(
      { raw: parts },
      ...values.map((value) => (typeof value === 'object' ? value[language] : value)),
    );
  return text(fill('en'), fill('ko'));
}

/** Lays fields end to end. */
export class FieldList {
  readonly fields: FrameField[] = [];
  private offset = 0;

  constructor(readonly elementById: (id: number) => NamedElement | undefined) {}

  add(length: number, name: Text, value: Text | string | number, element?: NamedElement): Text {
    const words = typeof value === 'object' ? value : plain(value);
    this.fields.push({ offset: this.offset, length, name, value: words, ...(element && { element }) });
    this.offset += length;
    return words;
  }

  label(id: number): Text {
    const element = this.elementById(id);
    return element ? both`${KIND_NAMES[element.kind]} ${element.name} (ID ${id})` : plain(`ID ${id}`);
  }

  addElement(name: Text, id: number): Text {
    return this.add(2, name, this.label(id), this.elementById(id));
  }

  /** Returns the element and its state in a few words. */
  addState(length: number, id: number, raw: number): Text {
    const element = this.elementById(id);
    const state = element && describeState(element.kind, raw);
    this.add(length, this.label(id), state ? both`${hex(raw)} ${state}` : hex(raw), element);
    return element && state ? both`${element.name}: ${state}` : plain(`ID ${id} = ${hex(raw)}`);
  }
}
