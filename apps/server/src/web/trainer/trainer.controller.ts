import {
  trainerOptionsSchema,
  type TrainerRequest,
  trainerRequestSchema,
  type TrainerView,
} from '@gwanje/contract';
import { Body, Controller, Get, Inject, Param, Post } from '@nestjs/common';
import { type DemoTrainer, TRAINER } from '../../common/demo/simulated-railway';
import { RequireRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';
import { refusalError } from '../http/errors';
import { findStation, TerritoryService } from '../territory/territory.service';

@Controller('trainer/stations/:code')
export class TrainerController {
  constructor(
    @Inject(TRAINER) private readonly trainer: DemoTrainer,
    private readonly territories: TerritoryService,
  ) {}

  @Get()
  @Endpoint(
    'Only in the demo: what a trainer can do at a simulated station, and what that has received',
    trainerOptionsSchema,
  )
  options(@Param('code') code: string): TrainerView {
    const station = findStation(this.territories.current, code).code;
    return { items: this.trainer.options(station), received: this.trainer.received(station) };
  }

  @Post()
  @RequireRight('trainer')
  @Endpoint('Only in the demo: does it. It answers 409 if the simulated station refuses', undefined, 204)
  choose(
    @Param('code') code: string,
    @Body({ schema: trainerRequestSchema }) { option }: TrainerRequest,
  ): void {
    const text = this.trainer.choose(findStation(this.territories.current, code).code, option);
    if (text) throw refusalError('trainer-refused', { cause: text });
  }
}
