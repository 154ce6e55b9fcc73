import { Module } from '@nestjs/common';
import { Territories } from './territories.service';
import { TerritoryController } from './territory.controller';

@Module({ controllers: [TerritoryController], providers: [Territories], exports: [Territories] })
export class TerritoryModule {}
