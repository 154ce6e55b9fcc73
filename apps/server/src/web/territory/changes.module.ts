import { Module } from '@nestjs/common';
import { ChangesController } from './changes.controller';
import { TerritoryChanges } from './changes.service';
import { TerritoryModule } from './territory.module';

@Module({
  imports: [TerritoryModule],
  controllers: [ChangesController],
  providers: [TerritoryChanges],
  exports: [TerritoryChanges],
})
export class TerritoryChangesModule {}
