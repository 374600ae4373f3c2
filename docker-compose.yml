# Tearbar in fleet mode. Run `sh deploy/make-env.sh` first; see docs/deployment.md.

x-service: &service
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  # Docker keeps a container's whole log unless it is told otherwise.
  logging:
    driver: json-file
    options: { max-size: 20m, max-file: '5' }

x-timing: &timing
  interval: 5s
  timeout: 5s
  retries: 12

x-settings: &settings
  DATABASE_URL: postgresql://tearbar:${POSTGRES_PASSWORD:?run deploy/make-env.sh}@postgres:5432/tearbar
  REDIS_URL: redis://:${REDIS_PASSWORD:?run deploy/make-env.sh}@redis:6379
  MQTT_URL: mqtt://tearbar:${MQTT_PASSWORD:?run deploy/make-env.sh}@mosquitto:1883
  TEARBAR_METRICS_HOST: 0.0.0.0
  TEARBAR_METRICS_PORT: '9464'

x-role: &role
  <<: *service
  build: { context: ., target: server }
  user: node
  init: true
  stop_grace_period: 30s
  # Any other TEARBAR_ setting goes in this file.
  env_file: [.env]
  environment: *settings
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
    mosquitto: { condition: service_healthy }
  healthcheck:
    <<: *timing
    test:
      - CMD
      - node
      - -e
      - &check >-
        fetch(process.argv[1]).then(async (answer) =>
        { console.log(await answer.text()); process.exitCode = +!answer.ok })
      - http://127.0.0.1:9464/readyz?strict

services:
  api:
    <<: *role
    command: [serve, --role, api, --host, 0.0.0.0, --port, '8080']
    environment:
      <<: *settings
      TEARBAR_ADMIN_KEY: ${TEARBAR_ADMIN_KEY:?run deploy/make-env.sh}
      TEARBAR_PUBLIC_MQTT_URL: ${TEARBAR_PUBLIC_MQTT_URL:-mqtt://127.0.0.1:1883}
    # Not strict: a proxy drops an unhealthy container, and this one should take jobs while it can.
    healthcheck:
      <<: *timing
      test: [CMD, node, -e, *check, 'http://127.0.0.1:9464/readyz']
    ports: ['${PLAIN_ADDRESS:-127.0.0.1}:8080:8080']
    ulimits: { nofile: 65536 }

  renderer:
    <<: *role
    command: [serve, --role, renderer]
    deploy: { replicas: 2 }

  tracker:
    <<: *role
    command: [serve, --role, tracker]
    deploy: { replicas: 2 }

  mosquitto:
    <<: *service
    build: { context: ., target: broker }
    user: mosquitto
    environment:
      MQTT_HOST: 0.0.0.0
      MQTT_PORT: '1883'
      MQTT_PASSWORD: ${MQTT_PASSWORD}
    volumes: ['mosquitto:/var/lib/mosquitto']
    ports: ['${PLAIN_ADDRESS:-127.0.0.1}:1883:1883']
    ulimits: { nofile: 65536 }
    healthcheck:
      <<: *timing
      test:
        - CMD-SHELL
        - >-
          mosquitto_ctrl -h 127.0.0.1 -p 1883 -u tearbar -P "$$MQTT_PASSWORD"
          dynsec getClient tearbar | grep -q Roles

  redis:
    <<: *service
    image: redis:7-bookworm
    user: redis
    command:
      - sh
      - -c
      - exec redis-server /etc/tearbar/redis.conf --bind 0.0.0.0 --port 6379 --requirepass "$$REDISCLI_AUTH"
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    volumes: ['./deploy/redis.conf:/etc/tearbar/redis.conf:ro']
    healthcheck:
      <<: *timing
      test: [CMD-SHELL, redis-cli -p 6379 ping | grep -q PONG]

  postgres:
    <<: *service
    image: postgres:18-bookworm
    user: postgres
    shm_size: 256mb
    command:
      - postgres
      - --max_connections=200
      - --jit=off
      # A failing statement would be logged with a ticket's contents in it.
      - --log_min_error_statement=panic
      - --log_error_verbosity=terse
    environment:
      POSTGRES_USER: tearbar
      POSTGRES_DB: tearbar
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      <<: *timing
      test: [CMD, pg_isready, -h, 127.0.0.1, -p, '5432', -U, tearbar]

volumes:
  postgres:
  mosquitto:
