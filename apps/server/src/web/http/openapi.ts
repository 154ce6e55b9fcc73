import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { version } from '../../../../../package.json';
import { PROBLEM_COMPONENT } from './endpoint';

export function describeApi(app: INestApplication): OpenAPIObject {
  const config = new DocumentBuilder()
    .setTitle('Gwanje')
    .setDescription('The control centre’s HTTP routes. The live feed is a WebSocket at /api/v1/feed.')
    .setVersion(version)
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'the token from POST /login' })
    .addSecurityRequirements('bearer')
    .build();
  const document = SwaggerModule.createDocument(app, config);
  const schemas = { ...document.components?.schemas, Problem: PROBLEM_COMPONENT };
  document.components = { ...document.components, schemas };
  return document;
}
