// The image's health check. It exits with 0 while the server in this container is ready.
const { GWANJE_PORT, GWANJE_TLS_CERT } = process.env;
const { get } = await import(GWANJE_TLS_CERT ? 'node:https' : 'node:http');

// The certificate names the centre and not loopback, and nothing secret is sent.
const target = {
  host: '127.0.0.1',
  port: GWANJE_PORT || 4002,
  path: '/health/ready',
  rejectUnauthorized: false,
};
get(target, ({ statusCode }) => process.exit(statusCode === 200 ? 0 : 1)).on('error', () => process.exit(1));
