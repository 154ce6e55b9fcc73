import { Readable } from 'node:stream';
import {
  importIdSchema,
  TIMETABLE_LIMITS,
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
import { Needs, Performs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Answers } from '../http/answers';
import { problem } from '../http/problem';
import { TimetableImports } from './imports.service';
import { tooLarge } from './reader.service';

/** No form on another site can send any of these. */
const FILE_TYPES = [
  'application/octet-stream',
  'text/csv',
  'application/zip',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
];

@Controller('timetable')
export class ImportsController implements OnModuleInit {
  constructor(
    private readonly imports: TimetableImports,
    private readonly host: HttpAdapterHost,
  ) {}

  /** A file is handed on unread, so that nothing is held for a caller who has no login. */
  onModuleInit(): void {
    this.host.httpAdapter
      .getInstance<FastifyInstance>()
      .addContentTypeParser(FILE_TYPES, (request, file, done) => {
        if (request.routeOptions.url?.endsWith('/timetable/imports')) done(null, file);
        else done(problem('wrong-content-type.json'));
      });
  }

  @Get()
  @Answers('Which timetable is in force', timetableInForceSchema)
  inForce(): Promise<TimetableInForce> {
    return this.imports.inForce();
  }

  @Delete()
  @Performs('useTimetable')
  @Answers("Goes back to the territory's own timetable", timetableInForceSchema)
  revert(@CallerOf() caller: Caller): Promise<TimetableInForce> {
    return this.imports.revert(caller);
  }

  @Post('imports')
  @Needs('timetable')
  @ApiConsumes(...FILE_TYPES)
  @ApiBody({ schema: { type: 'string', format: 'binary' } })
  @Answers('Reads a timetable file and lists its problems, and changes nothing', timetablePreviewSchema)
  preview(
    @CallerOf() { username }: Caller,
    @Query({ schema: timetableUploadSchema }) upload: TimetableUpload,
    @Req() { body, headers }: FastifyRequest,
  ): Promise<TimetablePreview> {
    if (!(body instanceof Readable)) {
      throw problem('wrong-content-type.file');
    }
    if (Number(headers['content-length']) > TIMETABLE_LIMITS.mib * 2 ** 20) throw tooLarge();
    return this.imports.preview(body, upload, username);
  }

  @Post('imports/:id/apply')
  @Performs('useTimetable')
  @Answers('Brings a previewed timetable into force', timetableInForceSchema)
  apply(
    @CallerOf() caller: Caller,
    @Param('id', { schema: importIdSchema }) id: number,
    @Body({ schema: timetableApplySchema }) { skipFaulty = false }: TimetableApply,
  ): Promise<TimetableInForce> {
    return this.imports.apply(id, skipFaulty, caller);
  }
}
