import {
  type TrainerOption,
  trainerOptionsSchema,
  type TrainerRequest,
  trainerRequestSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Inject, Param, Post } from '@nestjs/common';
import { Needs } from '../auth/access';
import { Answers } from '../http/answers';
import { Problem } from '../http/problem';
import { stationOf, Territories } from '../territory/territories.service';
import { TRAINER, type Trainer } from './trainer';

@Controller('trainer/stations/:code')
export class TrainerController {
  constructor(
    @Inject(TRAINER) private readonly trainer: Trainer,
    private readonly territories: Territories,
  ) {}

  @Get()
  @Answers('Only in the demo: what a trainer can do at a simulated station', trainerOptionsSchema)
  options(@Param('code') code: string): { items: TrainerOption[] } {
    return { items: this.trainer.options(stationOf(this.territories.current, code).code) };
  }

  @Post()
  @Needs('trainer')
  @Answers('Only in the demo: does it. It answers 409 if the simulated station refuses', undefined, 204)
  choose(
    @Param('code') code: string,
    @Body({ schema: trainerRequestSchema }) { option }: TrainerRequest,
  ): void {
    const text = this.trainer.choose(stationOf(this.territories.current, code).code, option);
    if (text) throw new Problem(409, { code: 'trainer-refused', text });
  }
}
