export { inBothLanguages, joinTexts, type Language, pluralize, type Text, withDetail } from './text';
export { render, type TextArgs, type TextKey, type TextParams, translate } from './translate';
export { UserError } from './user-error';
