import {
  trainerOptionsSchema,
  type TrainerRequest,
  trainerRequestSchema,
  type TrainerView,
} from '@gwanje/contract';
import { Body, Controller, Get, Inject, Param, Post } from '@nestjs/common';
import { Needs } from '../auth/access';
import { Answers } from '../http/answers';
import { problem } from '../http/problem';
import { stationOf, Territories } from '../territory/territories.service';
import { TRAINER, type Trainer } from '../../common/trainer';

@Controller('trainer/stations/:code')
export class TrainerController {
  constructor(
    @Inject(TRAINER) private readonly trainer: Trainer,
    private readonly territories: Territories,
  ) {}

  @Get()
  @Answers(
    'Only in the demo: what a trainer can do at a simulated station, and what that has received',
    trainerOptionsSchema,
  )
  options(@Param('code') code: string): TrainerView {
    const station = stationOf(this.territories.current, code).code;
    return { items: this.trainer.options(station), received: this.trainer.received(station) };
  }

  @Post()
  @Needs('trainer')
  @Answers('Only in the demo: does it. It answers 409 if the simulated station refuses', undefined, 204)
  choose(
    @Param('code') code: string,
    @Body({ schema: trainerRequestSchema }) { option }: TrainerRequest,
  ): void {
    const text = this.trainer.choose(stationOf(this.territories.current, code).code, option);
    if (text) throw problem('trainer-refused', { cause: text });
  }
}
