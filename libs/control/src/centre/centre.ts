import type { Instant } from '@gwanje/contract';
import { EffectBuffer, type Effects } from './effects';
import type { CentreInput } from './inputs';
import { QUERY_HANDLERS, type QueryName, type QueryParams, type QueryResult } from './queries';
import { type CentreOptions, Rules } from './rules';

/** The control centre's rules, behind one call. It does no I/O and reads no clock: see `CentreHost` for that. */
export class Centre {
  private readonly effects = new EffectBuffer();
  private rules: Rules;

  constructor(options: CentreOptions, now: Instant) {
    this.rules = new Rules({ ...options, effects: this.effects }, now);
  }

  /** The only way to change the centre. `result` is the answer to an action, or its refusal. */
  handle(input: CentreInput, now: Instant): { effects: Effects; result: unknown } {
    const result = this.rules.handle(input, now);
    this.rules = this.rules.successor ?? this.rules;
    return { effects: this.effects.take(), result };
  }

  query<Name extends QueryName>(name: Name, query: QueryParams<Name>, now: Instant): QueryResult<Name> {
    return QUERY_HANDLERS[name](this.rules, query, now);
  }
}
