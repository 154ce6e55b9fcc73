import { z } from 'zod';
import { textSchema } from './common';

const trainerOption = z.object({
  id: z.string(),
  group: z.enum(['operator', 'trains', 'faults', 'link']),
  elementId: z.number().optional().describe('The element it concerns; absent if it concerns the station'),
  name: textSchema,
  active: z.boolean().optional().describe('Present on an option that stays on until it is chosen again'),
});

/** GET /trainer/stations/:code: what a trainer can do at a simulated station. */
export const trainerOptionsSchema = z.object({
  items: z.array(trainerOption),
  received: z
    .array(z.object({ agoS: z.number().describe('In simulated time'), text: textSchema }))
    .describe('The last few things that it was sent, newest first'),
});

/** POST /trainer/stations/:code. It answers 204, or 409 if the simulated station refuses. */
export const trainerRequestSchema = z.object({ option: z.string().max(300) });

export type TrainerOption = z.infer<typeof trainerOption>;
export type TrainerView = z.infer<typeof trainerOptionsSchema>;
export type TrainerRequest = z.infer<typeof trainerRequestSchema>;
