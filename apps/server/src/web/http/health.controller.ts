import { Controller, Get } from '@nestjs/common';
import { Open } from '../auth/access';
import { Unanswered } from '../../common/bus/bus';
import { LiveRailway } from '../../common/live-railway';
import { Answers } from './answers';

@Controller('health')
export class HealthController {
  constructor(private readonly railway: LiveRailway) {}

  @Get('live')
  @Open()
  @Answers('The process answers')
  live(): { status: 'live' } {
    return { status: 'live' };
  }

  @Get('ready')
  @Open()
  @Answers(
    'The server takes requests, whatever the state of the links. In a cluster, 503 while it hears no control',
  )
  ready(): { status: 'ready' } {
    if (!this.railway.hearsControl()) throw new Unanswered('unheard');
    return { status: 'ready' };
  }
}
