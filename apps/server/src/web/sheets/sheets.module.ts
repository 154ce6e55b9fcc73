import { Module } from '@nestjs/common';
import { TerritoryChangesModule } from '../territory/changes.module';
import { SheetsController } from './sheets.controller';

@Module({ imports: [TerritoryChangesModule], controllers: [SheetsController] })
export class SheetsModule {}
