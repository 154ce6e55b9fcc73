import { Readable } from 'node:stream';
import {
  importIdSchema,
  type TimetableApply,
  timetableApplySchema,
  type TimetableInForce,
  timetableInForceSchema,
  type TimetablePreview,
  timetablePreviewSchema,
  type TimetableUpload,
  timetableUploadSchema,
} from '@gwanje/contract';
import { Body, Controller, Delete, Get, type OnModuleInit, Param, Post, Query, Req } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { type Caller, CurrentCaller, RequireActionRight, RequireRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';
import { refusalError } from '../http/errors';
import { checkUploadSize, TimetableImportsService } from './imports.service';

/** A form on another site cannot send any of these types. */
const FILE_TYPES = [
  'application/octet-stream',
  'text/csv',
  'application/zip',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
];

@Controller('timetable')
export class ImportsController implements OnModuleInit {
  constructor(
    private readonly imports: TimetableImportsService,
    private readonly host: HttpAdapterHost,
  ) {}

  /** The parser passes the body on as a stream, so that nothing is buffered before the caller's login is checked. */
  onModuleInit(): void {
    this.host.httpAdapter
      .getInstance<FastifyInstance>()
      .addContentTypeParser(FILE_TYPES, (request, file, done) => {
        if (request.routeOptions.url?.endsWith('/timetable/imports')) done(null, file);
        else done(refusalError('wrong-content-type.json'));
      });
  }

  @Get()
  @Endpoint('Which timetable is in force', timetableInForceSchema)
  inForce(): Promise<TimetableInForce> {
    return this.imports.inForce();
  }

  @Delete()
  @RequireActionRight('useTimetable')
  @Endpoint("Goes back to the territory's own timetable", timetableInForceSchema)
  revert(@CurrentCaller() caller: Caller): Promise<TimetableInForce> {
    return this.imports.revert(caller);
  }

  @Post('imports')
  @RequireRight('timetable')
  @ApiConsumes(...FILE_TYPES)
  @ApiBody({ schema: { type: 'string', format: 'binary' } })
  @Endpoint('Reads a timetable file and lists its problems, and changes nothing', timetablePreviewSchema)
  preview(
    @CurrentCaller() { username }: Caller,
    @Query({ schema: timetableUploadSchema }) upload: TimetableUpload,
    @Req() { body, headers }: FastifyRequest,
  ): Promise<TimetablePreview> {
    if (!(body instanceof Readable)) throw refusalError('wrong-content-type.file');
    checkUploadSize(Number(headers['content-length']));
    return this.imports.preview(body, upload, username);
  }

  @Post('imports/:id/apply')
  @RequireActionRight('useTimetable')
  @Endpoint('Brings a previewed timetable into force', timetableInForceSchema)
  apply(
    @CurrentCaller() caller: Caller,
    @Param('id', { schema: importIdSchema }) id: number,
    @Body({ schema: timetableApplySchema }) { skipFaulty = false }: TimetableApply,
  ): Promise<TimetableInForce> {
    return this.imports.apply(id, skipFaulty, caller);
  }
}
