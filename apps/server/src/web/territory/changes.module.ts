import { Module } from '@nestjs/common';
import { ChangesController } from './changes.controller';
import { TerritoryChangesService } from './changes.service';
import { TerritoryModule } from './territory.module';

@Module({
  imports: [TerritoryModule],
  controllers: [ChangesController],
  providers: [TerritoryChangesService],
  exports: [TerritoryChangesService],
})
export class TerritoryChangesModule {}
