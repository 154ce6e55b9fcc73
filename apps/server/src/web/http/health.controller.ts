import { Controller, Get } from '@nestjs/common';
import { NoReplyError } from '../../common/bus/bus';
import { LiveRailway } from '../../common/node/live-railway';
import { Public } from '../auth/access';
import { Endpoint } from './endpoint';

@Controller('health')
export class HealthController {
  constructor(private readonly railway: LiveRailway) {}

  @Get('live')
  @Public()
  @Endpoint('The process answers')
  live(): { status: 'live' } {
    return { status: 'live' };
  }

  @Get('ready')
  @Public()
  @Endpoint(
    'The server takes requests, whatever the state of the links. In a cluster, 503 while it hears no control',
  )
  ready(): { status: 'ready' } {
    if (!this.railway.isControlReachable()) throw new NoReplyError('unheard');
    return { status: 'ready' };
  }
}
