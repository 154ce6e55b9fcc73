import { z } from 'zod';
import { DEFAULT_PRIORITIES, PRIORITIES } from '../alarm-conditions';
import { name } from './values';

export const alarmsSchema = z.strictObject({
  priorities: z
    .array(
      z.strictObject({
        condition: z.enum(Object.keys(DEFAULT_PRIORITIES)),
        station: name.optional(),
        element: name.optional(),
        priority: z.enum([...PRIORITIES, 'none']),
      }),
    )
    .optional()
    .describe('The last rule that fits an alarm decides'),
  floodAbove: z
    .number()
    .int()
    .min(2)
    .max(100_000)
    .optional()
    .describe('New alarms in ten minutes; 10 by default'),
});
