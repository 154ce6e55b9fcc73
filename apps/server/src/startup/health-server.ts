import { createServer, type RequestListener, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { Tls } from '../web/http/application';

const answer: RequestListener = ({ url = '' }, response) => {
  const status = /^\/health\/(live|ready)$/.exec(url)?.[1];
  response.writeHead(status ? 200 : 404, { 'content-type': 'application/json' });
  response.end(JSON.stringify({ status: status ?? 'this node does not have the web role' }));
};

/** All that a node without the web role serves. */
export const healthServer = (tls?: Tls): Server =>
  tls ? createSecureServer(tls, answer) : createServer(answer);
