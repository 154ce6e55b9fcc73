# One node with its own PostgreSQL. docs/administrators/install.md has the variables.
name: gwanje

services:
  gwanje:
    build: { context: .., dockerfile: docker/Dockerfile }
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    shm_size: 256m
    environment:
      GWANJE_ADMIN_PASSWORD: ${ADMIN_PASSWORD:-}
      # The port is published on loopback only. To open it, set GWANJE_TLS_CERT and GWANJE_TLS_KEY instead.
      GWANJE_ALLOW_PLAIN_HTTP: 'true'
    ports: ['127.0.0.1:4002:4002']
    volumes:
      - data:/var/lib/gwanje
      - ${TERRITORY:?give the path of a territory file}:/etc/gwanje/territory.yaml:ro
    devices: ['${SERIAL_PORT:-/dev/null}:/dev/ttyS0']
    group_add: ['${SERIAL_GROUP:-dialout}']

volumes:
  data:
