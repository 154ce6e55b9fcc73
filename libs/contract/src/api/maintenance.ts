import { z } from 'zod';
import { prioritySchema } from './alarms';
import { kindSchema, nameSchema, textSchema, timeParameter, timeSchema } from './common';

export const maintenanceQuerySchema = z.object({
  from: timeParameter.optional().describe('By default 30 days before "to"'),
  to: timeParameter.optional().describe('By default now'),
  station: nameSchema.optional(),
});

export const maintenanceSchema = z.object({
  from: timeSchema,
  to: timeSchema,
  alarms: z
    .array(
      z.object({
        id: z.string(),
        station: z.string().nullable(),
        element: z.string().nullable(),
        kind: kindSchema.nullable(),
        priority: prioritySchema,
        text: textSchema,
        count: z.number(),
      }),
    )
    .describe('The twenty raised most often'),
  links: z
    .array(
      z.object({
        station: z.string(),
        link: z.string(),
        liveMs: z.number(),
        downMs: z.number(),
        outages: z.number(),
        availability: z.number().nullable().describe('From 0 to 1, of the time that the server was running'),
      }),
    )
    .describe('The least available first'),
  switches: z
    .array(
      z.object({
        station: z.string(),
        element: z.string(),
        throws: z.number(),
        usualMs: z.number().describe('The median of its first throws in the period'),
        recentMs: z.number().describe('The median of its last five'),
        slower: z.boolean(),
        latestMs: z.array(z.number()).describe('Its last 40 throws, oldest first'),
      }),
    )
    .describe('Those getting slower first'),
});

export type MaintenanceQuery = z.output<typeof maintenanceQuerySchema>;
export type MaintenanceReport = z.infer<typeof maintenanceSchema>;
