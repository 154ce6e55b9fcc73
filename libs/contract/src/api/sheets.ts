import { z } from 'zod';

/** A station's element list takes some tens of KiB. */
export const SHEET_LIMITS = { files: 100, mib: 32, problemsListed: 10_000 } as const;

export const sheetFormSchema = z.object({
  format: z.enum(['xlsx', 'csv']).default('xlsx'),
  language: z.enum(['en', 'ko']).default('ko').describe('Of the headers and kinds'),
});

export const sheetExportSchema = sheetFormSchema.extend({
  source: z.string().optional().describe('The text of a territory file; by default the one in force'),
  stations: z.array(z.string().max(32)).max(10_000).optional().describe('Their codes; all by default'),
});

export const sheetImportSchema = z.object({
  files: z
    .array(z.object({ name: z.string().max(255), base64: z.string() }))
    .min(1)
    .max(SHEET_LIMITS.files),
  into: z.string().optional().describe('The text of a territory file, whose stations they replace or add to'),
});

export const sheetImportResultSchema = z.object({
  source: z.string().nullable().describe('The text of the territory file; null after an error'),
  stations: z.array(z.string()).describe('The codes of the stations that the sheets are of'),
  errors: z.number(),
  warnings: z.number(),
  problems: z.array(
    z.object({
      file: z.string().optional(),
      sheet: z.string().optional(),
      row: z.number().optional(),
      severity: z.enum(['error', 'warning']),
      message: z.string(),
      ko: z.string().optional().describe('The message in Korean, where there is one'),
    }),
  ),
});

export type SheetForm = z.infer<typeof sheetFormSchema>;
export type SheetExport = z.infer<typeof sheetExportSchema>;
export type SheetImport = z.infer<typeof sheetImportSchema>;
export type SheetImportResult = z.infer<typeof sheetImportResultSchema>;

/** What `gwanje preview` sends to its page about the file that it watches. */
export interface WatchedFile {
  name: string;
  /** Changes whenever the file changes. */
  stamp: string;
  /** The territory's text; absent if the file cannot be read, or is a sheet with errors. */
  source?: string;
  problems: SheetImportResult['problems'];
}
