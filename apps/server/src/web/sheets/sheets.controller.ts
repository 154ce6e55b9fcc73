import {
  MAX_TERRITORY_BYTES,
  SHEET_LIMITS,
  type SheetExport,
  sheetExportSchema,
  type SheetForm,
  sheetFormSchema,
  type SheetImport,
  sheetImportSchema,
  type SheetImportResult,
  sheetImportResultSchema,
} from '@gwanje/contract';
import { exportTemplate, XLSX_TYPE } from '@gwanje/import';
import { Body, Controller, Get, type OnModuleDestroy, Post, Query, StreamableFile } from '@nestjs/common';
import { JobRunner } from '../../common/jobs/job-runner';
import { LargeUpload } from '../auth/access';
import { Endpoint } from '../http/endpoint';
import { refusalError } from '../http/errors';
import { IMPORT_JOB_OPTIONS } from '../imports/import-jobs';
import { TerritoryChangesService } from '../territory/changes.service';
import type { SheetJob, SheetJobResult } from './sheets-worker';

const WORKER = new URL(/* @vite-ignore */ './sheets-worker.js', import.meta.url);

const toDownload = (bytes: Uint8Array, name: string, { format }: SheetForm): StreamableFile =>
  new StreamableFile(bytes, {
    type: format === 'xlsx' ? XLSX_TYPE : 'text/csv; charset=utf-8',
    disposition: `attachment; filename="${name}.${format}"`,
  });

@Controller('sheets')
export class SheetsController implements OnModuleDestroy {
  private readonly jobs = new JobRunner<SheetJob, SheetJobResult>(WORKER, IMPORT_JOB_OPTIONS);

  constructor(private readonly changes: TerritoryChangesService) {}

  onModuleDestroy(): void {
    this.jobs.stop();
  }

  @Get('template')
  @Endpoint('An element list, an interlocking table and a layout, filled in for a small station')
  template(@Query({ schema: sheetFormSchema }) form: SheetForm): StreamableFile {
    return toDownload(exportTemplate(form), 'template', form);
  }

  @Post('import')
  @LargeUpload('territory', MAX_TERRITORY_BYTES)
  @Endpoint(
    'Makes a territory file from sheets and lists their problems, and changes nothing',
    sheetImportResultSchema,
  )
  import(@Body({ schema: sheetImportSchema }) { files, into }: SheetImport): Promise<SheetImportResult> {
    const { mib } = SHEET_LIMITS;
    if (files.reduce((sum, { base64 }) => sum + Buffer.byteLength(base64, 'base64'), 0) > mib * 2 ** 20)
      throw refusalError('too-large.sheets', { mib });
    const decoded = files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') }));
    return this.runJob('imported', { files: decoded, into });
  }

  @Post('export')
  @LargeUpload('territory', MAX_TERRITORY_BYTES)
  @Endpoint("A territory's element lists, interlocking tables and layouts")
  async export(
    @Body({ schema: sheetExportSchema }) { source, ...options }: SheetExport,
  ): Promise<StreamableFile> {
    const job = { source: source ?? (await this.changes.source()), options };
    return toDownload(await this.runJob('exported', job), 'stations', options);
  }

  private async runJob<Key extends 'imported' | 'exported'>(
    key: Key,
    job: SheetJob,
  ): Promise<NonNullable<SheetJobResult[Key]>> {
    const output = await this.jobs.run(() => job);
    const result = output[key];
    if (result) return result;
    throw refusalError('invalid-territory.sheets', { cause: output.refusal ?? '' });
  }
}
