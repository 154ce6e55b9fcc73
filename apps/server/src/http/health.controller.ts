import { Controller, Get } from '@nestjs/common';
import { Open } from '../auth/access';
import { Answers } from './answers';

@Controller('health')
export class HealthController {
  @Get('ready')
  @Open()
  @Answers('The server takes requests, whatever the state of the links')
  ready(): { status: 'ready' } {
    return { status: 'ready' };
  }
}
