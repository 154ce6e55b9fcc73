import { z } from 'zod';
import { MAX_SERIAL, nameSchema, textSchema, timeSchema } from './common';

export const TIMETABLE_LIMITS = { mib: 128, problemsListed: 10_000 } as const;

/** GET /timetable. DELETE /timetable goes back to the territory's own, and answers the same. */
export const timetableInForceSchema = z.object({
  imported: z
    .object({ name: z.string(), user: z.string(), since: timeSchema })
    .nullable()
    .describe("Null while the territory's own is in force"),
  trains: z.number(),
  misfits: z.array(z.string()).describe('What it names that the territory no longer has; at most 20'),
});

const commaSeparated = <Item extends z.ZodType<string, string>>(item: Item) =>
  z
    .string()
    .transform((text) => text.split(',').flatMap((part) => part.trim() || []))
    .pipe(z.array(item).max(500))
    .optional();

/** POST /timetable/imports, with the file itself as the body. It changes nothing. */
export const timetableUploadSchema = z.object({
  name: nameSchema.default('timetable').describe('What to call it'),
  holidays: commaSeparated(z.iso.date('must be dates like 2026-12-25')).describe(
    "Dates on which Sunday's trains run, with commas between them",
  ),
  lines: commaSeparated(nameSchema).describe('Only these lines, routes or sheets, with commas between them'),
});

const problem = z.object({
  severity: z.enum(['error', 'warning']),
  sheet: z.string().optional().describe("A workbook's sheet, or a file of a GTFS feed"),
  row: z.number().optional(),
  text: textSchema,
});

export const timetablePreviewSchema = z.object({
  id: z.number().nullable().describe('To apply it with; null if it gives no train'),
  name: z.string(),
  form: z.enum(['long', 'wide', 'gtfs', 'ts2']).nullable(),
  trains: z.number(),
  calls: z.number(),
  faulty: z.number().describe('Trains that an error leaves out'),
  elsewhere: z.number().describe('Trains that do not call in the territory'),
  today: z.number().describe('Trains that run on this day'),
  days: z
    .array(z.object({ name: z.string().nullable().describe('Null for every day'), trains: z.number() }))
    .describe('At most 20'),
  stations: z.array(z.object({ station: z.string(), calls: z.number() })),
  outside: z
    .array(z.string())
    .describe("The file's stations that the territory does not have; at most 2,000"),
  errors: z.number(),
  warnings: z.number(),
  problems: z.array(problem).describe('By sheet and row. Past 10,000, errors come before warnings'),
});

export const importIdSchema = z.coerce.number().int().min(1).max(MAX_SERIAL);

export const timetableApplySchema = z
  .object({ skipFaulty: z.boolean().optional().describe('Needed if the preview has errors') })
  .default({});

export type TimetableInForce = z.infer<typeof timetableInForceSchema>;
export type TimetableUpload = z.output<typeof timetableUploadSchema>;
export type TimetablePreview = z.infer<typeof timetablePreviewSchema>;
export type TimetableApply = z.infer<typeof timetableApplySchema>;
