import { createServer, type RequestListener, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { TlsCredentials } from '../web/http/application';

const handleRequest: RequestListener = ({ url = '' }, response) => {
  const status = /^\/health\/(live|ready)$/.exec(url)?.[1];
  response.writeHead(status ? 200 : 404, { 'content-type': 'application/json' });
  response.end(JSON.stringify({ status: status ?? 'this node does not have the web role' }));
};

/** A node without the web role serves only the health checks. */
export const createHealthServer = (tls?: TlsCredentials): Server =>
  tls ? createSecureServer(tls, handleRequest) : createServer(handleRequest);
