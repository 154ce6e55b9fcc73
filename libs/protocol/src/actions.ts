import type { ControlMessage, MasterRequest } from './messages';
import { type Action, ACTION_NAMES, ACTIONS } from './tables/actions';
import { CONTROL_CODES, CONTROLS_WITHOUT_ELEMENT } from './tables/controls';
import type { ElementKind } from './tables/elements';

/**
 * Builds the message for an action. `target` is its element, or the mode element for an action on the whole station.
 * Returns undefined for `link.baseScan` and `link.clock`, whose messages the link itself makes.
 */
export function requestFor(
  action: Action,
  target: { id: number; kind: ElementKind },
): MasterRequest | undefined {
  const { control, request } = ACTIONS[action];
  if (!control) return request;
  const group = control.group === 'route' && target.kind === 'shuntRoute' ? 'shuntRoute' : control.group;
  const id = CONTROLS_WITHOUT_ELEMENT.includes(group) ? 0 : target.id;
  return { type: 'control', code: CONTROL_CODES[group], id, state: 1 << control.bit };
}

/** The actions whose bits are set in a control. Empty for a code or bits that the standard does not define. */
export function actionsOf({ code, state }: Pick<ControlMessage, 'code' | 'state'>): Action[] {
  return ACTION_NAMES.filter((action) => {
    const { control, kinds } = ACTIONS[action];
    if (!control || (state & (1 << control.bit)) === 0) return false;
    return (
      code === CONTROL_CODES[control.group] ||
      (code === CONTROL_CODES.shuntRoute && kinds.includes('shuntRoute'))
    );
  });
}
