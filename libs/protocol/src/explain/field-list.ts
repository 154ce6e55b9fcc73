import { inBothLanguages, type Language, type Text } from '@gwanje/texts';
import { describeState } from '../describe-state';
import { hexLiteral } from '../hex';
import { KIND_NAMES, type NamedElement } from '../tables/elements';
import type { FrameField } from './explanation';

export const untranslated = (value: string | number): Text => ({ en: String(value), ko: String(value) });

/** A template in which each `Text` gives its own language, and anything else is the same in both. */
export function bilingual(parts: TemplateStringsArray, ...values: (Text | string | number)[]): Text {
  const inLanguage = (language: Language) =>
    values.map((value) => (typeof value === 'object' ? value[language] : value));
  return inBothLanguages((language) => String.raw({ raw: parts }, ...inLanguage(language)));
}

/** Collects a frame's fields in order, and works out their offsets. */
export class FieldList {
  readonly fields: FrameField[] = [];
  private offset = 0;

  constructor(readonly elementById: (id: number) => NamedElement | undefined) {}

  add(length: number, name: Text, value: Text | string | number, element?: NamedElement): Text {
    const shown = typeof value === 'object' ? value : untranslated(value);
    this.fields.push({ offset: this.offset, length, name, value: shown, ...(element && { element }) });
    this.offset += length;
    return shown;
  }

  label(id: number): Text {
    const element = this.elementById(id);
    return element
      ? bilingual`${KIND_NAMES[element.kind]} ${element.name} (ID ${id})`
      : untranslated(`ID ${id}`);
  }

  addElement(name: Text, id: number): Text {
    return this.add(2, name, this.label(id), this.elementById(id));
  }

  /** Adds a state field, and returns a summary of the element and its state. */
  addState(length: number, id: number, raw: number): Text {
    const element = this.elementById(id);
    const hex = hexLiteral(raw);
    const state = element && describeState(element.kind, raw);
    this.add(length, this.label(id), state ? bilingual`${hex} ${state}` : hex, element);
    return element && state ? bilingual`${element.name}: ${state}` : untranslated(`ID ${id} = ${hex}`);
  }
}
