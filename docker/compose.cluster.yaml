# Three nodes, three NATS members and PostgreSQL. It shows how they fit together: a real cluster puts each node
# and each NATS member on a machine of its own. docs/administrators/install.md has the variables.
name: gwanje-cluster

x-nats: &nats
  image: nats:2.10-alpine
  restart: unless-stopped
  entrypoint:
    - nats-server
    - --jetstream
    - --store_dir=/data
    - --user=gwanje
    - --pass=${NATS_PASSWORD:?give a password for NATS}
    - --cluster_name=gwanje
    - --cluster=nats://0.0.0.0:6222
    - --routes=nats://nats-a:6222,nats://nats-b:6222,nats://nats-c:6222

x-node: &node
  build: { context: .., dockerfile: docker/Dockerfile }
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres: { condition: service_healthy }
    nats-a: { condition: service_started }
    nats-b: { condition: service_started }
    nats-c: { condition: service_started }

x-settings: &settings
  GWANJE_ADMIN_PASSWORD: ${ADMIN_PASSWORD:-}
  GWANJE_DATABASE_URL: postgres://gwanje:${DATABASE_PASSWORD:?give a password for PostgreSQL}@postgres/gwanje
  GWANJE_NATS: nats://gwanje:${NATS_PASSWORD}@nats-a:4222,nats://nats-b:4222,nats://nats-c:4222
  # The ports are published on loopback only. To open them, set GWANJE_TLS_CERT and GWANJE_TLS_KEY instead.
  GWANJE_ALLOW_PLAIN_HTTP: 'true'

x-territory: &territory ${TERRITORY:?give the path of a territory file}:/etc/gwanje/territory.yaml:ro

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256m
    environment: { POSTGRES_USER: gwanje, POSTGRES_PASSWORD: '${DATABASE_PASSWORD}' }
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck: { test: [CMD, pg_isready, --host=127.0.0.1], interval: 5s }

  nats-a: { <<: *nats, command: [--name=a], volumes: ['nats-a:/data'] }
  nats-b: { <<: *nats, command: [--name=b], volumes: ['nats-b:/data'] }
  nats-c: { <<: *nats, command: [--name=c], volumes: ['nats-c:/data'] }

  # Only this node has the serial port, so links on that port stay with it.
  a:
    <<: *node
    environment: { <<: *settings, GWANJE_NODE: a }
    ports: ['127.0.0.1:4002:4002']
    volumes: [*territory, 'a:/var/lib/gwanje']
    devices: ['${SERIAL_PORT:-/dev/null}:/dev/ttyS0']
    group_add: ['${SERIAL_GROUP:-dialout}']
  b:
    <<: *node
    environment: { <<: *settings, GWANJE_NODE: b }
    ports: ['127.0.0.1:4003:4002']
    volumes: [*territory, 'b:/var/lib/gwanje']
  c:
    <<: *node
    environment: { <<: *settings, GWANJE_NODE: c }
    ports: ['127.0.0.1:4004:4002']
    volumes: [*territory, 'c:/var/lib/gwanje']

volumes: { postgres: {}, nats-a: {}, nats-b: {}, nats-c: {}, a: {}, b: {}, c: {} }
