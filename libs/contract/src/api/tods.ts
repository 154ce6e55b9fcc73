import { z } from 'zod';
import { kindSchema } from './common';

const advice = z.object({
  id: z.string(),
  station: z.string(),
  track: z.string(),
  trackId: z.number(),
  trackKind: kindSchema,
  trainKind: z.enum(['ato', 'ats']).nullable().describe('Null for a train that no telegram is known of'),
  cutOff: z
    .boolean()
    .nullable()
    .describe("Whether the track's ATO frequency must be cut off; null if not known"),
});

/** The advice of TODS for a track that is occupied, or was a moment ago. The centre does not act on it. */
export type TodsAdvice = z.infer<typeof advice>;

export const todsListSchema = z.object({ items: z.array(advice) });
