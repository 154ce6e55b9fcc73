import { type TodsAdvice, todsListSchema } from '@gwanje/contract';
import { Controller, Get } from '@nestjs/common';
import { LiveRailway } from '../../common/node/live-railway';
import { Endpoint } from '../http/endpoint';

@Controller('tods')
export class TodsController {
  constructor(private readonly live: LiveRailway) {}

  @Get()
  @Endpoint(
    'For each occupied track of a station on an ifc link, whether its ATO frequency must be cut off',
    todsListSchema,
  )
  list(): { items: TodsAdvice[] } {
    return { items: [...this.live.ledger.of('tods').values()] };
  }
}
