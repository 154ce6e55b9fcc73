import { z } from 'zod';
import { timeSchema } from './common';

export const NODE_ROLES = ['field', 'control', 'web'] as const;
export type NodeRole = (typeof NODE_ROLES)[number];

const node = z.object({
  name: z.string(),
  release: z.string(),
  roles: z.array(z.enum(NODE_ROLES)),
  since: timeSchema,
  territory: z.number().describe('The version that it is running'),
  memoryBytes: z.number().describe('Resident, without its workers'),
  cpuSeconds: z.number(),
  consoles: z.number(),
  workers: z.array(
    z.object({
      pid: z.number().nullable().describe('Null while it restarts'),
      links: z.number(),
      restarts: z.number(),
    }),
  ),
  journal: z
    .object({
      seq: z.number().describe('The latest fact'),
      lag: z.number().describe('Facts that are not yet in the database'),
      spoolBytes: z.number(),
      databaseFault: z.string().nullable(),
      spoolFault: z.string().nullable(),
      overflowing: z.boolean(),
    })
    .nullable()
    .describe('Only on the node that has control'),
  mostSpoolBytes: z.number(),
});

export const systemSchema = z.object({
  cluster: z.boolean(),
  nodes: z.array(node).describe('Those that answered'),
  database: z
    .object({ version: z.string(), bytes: z.number(), embedded: z.boolean(), oldest: timeSchema.nullable() })
    .nullable()
    .describe('Null while it does not answer. `oldest` is the first day of history'),
});

export type NodeStatus = z.infer<typeof node>;
export type SystemStatus = z.infer<typeof systemSchema>;
