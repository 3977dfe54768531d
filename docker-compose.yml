# docker compose up --scale worker=4
# The gateway is then at http://127.0.0.1:8080, and the traces at http://127.0.0.1:16686.
# Its token: docker compose exec gateway cat /token/value

x-confined: &confined
  read_only: true
  # A worker unpacks an uploaded model there, and loads it.
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-build: &build
  context: .
  # Each is taken from the environment if it is set there, and otherwise from the Dockerfile.
  args: [SDK_IMAGE, RUNTIME_IMAGE]

x-often: &often
  interval: 5s
  timeout: 5s
  retries: 12
  start_period: 60s

x-environment: &environment
  HOLDFAST_HEALTH_LISTEN: 127.0.0.1:8080
  HOLDFAST_LOG_FORMAT: ${HOLDFAST_LOG_FORMAT:-}
  # Where results and uploads go: Redis if this is empty, a volume if it is /store, or s3://BUCKET with the keys below.
  HOLDFAST_STORE: ${HOLDFAST_STORE:-}
  HOLDFAST_S3_ENDPOINT: ${HOLDFAST_S3_ENDPOINT:-}
  HOLDFAST_S3_REGION: ${HOLDFAST_S3_REGION:-}
  HOLDFAST_S3_ACCESS_KEY: ${HOLDFAST_S3_ACCESS_KEY:-}
  HOLDFAST_S3_SECRET_KEY: ${HOLDFAST_S3_SECRET_KEY:-}
  OTEL_EXPORTER_OTLP_ENDPOINT: http://jaeger:4317
  OTEL_EXPORTER_OTLP_PROTOCOL: grpc
  # Jaeger takes only traces.
  OTEL_LOGS_EXPORTER: none
  OTEL_METRICS_EXPORTER: prometheus
  OTEL_EXPORTER_PROMETHEUS_HOST: 0.0.0.0
  OTEL_EXPORTER_PROMETHEUS_PORT: "9464"

x-service: &service
  <<: *confined
  # No registry has these images, and without this Compose would ask one first.
  pull_policy: build
  restart: unless-stopped
  # The secrets are made after Compose has read this file, so a shell has to put them in the variables.
  entrypoint:
    - sh
    - -ec
    - |
      export HOLDFAST_RABBITMQ="amqp://holdfast:$$(cat /secrets/rabbitmq)@rabbitmq:5672"
      export HOLDFAST_REDIS="redis:6379,password=$$(cat /secrets/redis)"
      if [ "$$2" = gateway ]; then export HOLDFAST_TOKEN="$$(cat /token/value)"; fi
      exec /app/holdfast "$$@"
    - holdfast
  environment: *environment
  volumes: ["secrets:/secrets:ro", "store:/store"]
  depends_on:
    rabbitmq: {condition: service_healthy}
    redis: {condition: service_healthy}
  # The image has no curl, but bash can open a socket.
  healthcheck:
    <<: *often
    test:
      - CMD
      - bash
      - -ec
      - |
        exec 3<>/dev/tcp/127.0.0.1/8080
        printf 'GET /readyz HTTP/1.0\r\n\r\n' >&3
        read -r _ status _ <&3
        [ "$$status" = 200 ]

services:
  # Makes the passwords and the token on the first start, and keeps them afterwards.
  secrets:
    <<: *confined
    build: {<<: *build, target: cli}
    image: localhost/holdfast/cli:0.2.0
    pull_policy: build
    network_mode: none
    entrypoint:
      - sh
      - -ec
      - |
        for file in /secrets/rabbitmq /secrets/redis /token/value; do
          [ -s "$$file" ] || od -An -N32 -tx1 /dev/urandom | tr -d ' \n' > "$$file"
        done
    volumes: ["secrets:/secrets", "token:/token"]

  rabbitmq:
    <<: *confined
    image: rabbitmq:4.1.4
    restart: unless-stopped
    user: rabbitmq
    # It files its data under its host's name.
    hostname: rabbitmq
    entrypoint:
      - sh
      - -ec
      - RABBITMQ_DEFAULT_PASS="$$(cat /secrets/rabbitmq)" exec rabbitmq-server
    environment:
      RABBITMQ_DEFAULT_USER: holdfast
    volumes: ["secrets:/secrets:ro", "rabbitmq:/var/lib/rabbitmq"]
    depends_on:
      secrets: {condition: service_completed_successfully}
    healthcheck:
      <<: *often
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/5672"]

  redis:
    <<: *confined
    image: redis:7.4.6
    restart: unless-stopped
    user: redis
    entrypoint:
      - sh
      - -ec
      - >-
        exec redis-server --bind 0.0.0.0 --port 6379 --requirepass "$$(cat /secrets/redis)"
        --dir /data --appendonly yes --save '' --maxmemory ${HOLDFAST_REDIS_MEMORY:-2gb} --maxmemory-policy noeviction
    volumes: ["secrets:/secrets:ro", "redis:/data"]
    depends_on:
      secrets: {condition: service_completed_successfully}
    healthcheck:
      <<: *often
      test: [CMD, sh, -c, 'REDISCLI_AUTH="$$(cat /secrets/redis)" redis-cli -p 6379 ping | grep -q PONG']

  jaeger:
    <<: *confined
    image: jaegertracing/jaeger:2.10.0
    restart: unless-stopped
    ports: ["127.0.0.1:${HOLDFAST_JAEGER_PORT:-16686}:16686"]
    healthcheck:
      <<: *often
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:16686/"]

  gateway:
    <<: *service
    build: {<<: *build, target: gateway}
    image: localhost/holdfast/gateway:0.2.0
    command: [serve, gateway]
    environment:
      <<: *environment
      HOLDFAST_HEALTH_LISTEN: ""
      HOLDFAST_LISTEN: 0.0.0.0:8080
    volumes: ["secrets:/secrets:ro", "token:/token:ro", "store:/store"]
    ports: ["127.0.0.1:${HOLDFAST_GATEWAY_PORT:-8080}:8080"]

  worker:
    <<: *service
    build: {<<: *build, target: worker}
    image: localhost/holdfast/worker:0.2.0
    command: [serve, worker]
    environment:
      <<: *environment
      # Each container has a host name of its own, but they all share one machine.
      HOLDFAST_HOST: compose
      HOLDFAST_THREADS: ${HOLDFAST_THREADS:-}
      # Workers send each other batches over Compose's network. Set this to tls to encrypt them.
      HOLDFAST_PEER_LINKS: ${HOLDFAST_PEER_LINKS:-}
      # The time that it has to hand its runs over and exit, which must end before Compose kills it.
      HOLDFAST_STOP_SECONDS: "40"
    stop_grace_period: 45s

  coordinator:
    <<: *service
    build: {<<: *build, target: coordinator}
    image: localhost/holdfast/coordinator:0.2.0
    command: [serve, coordinator]

  heartbeat-monitor:
    <<: *service
    build: {<<: *build, target: heartbeat-monitor}
    image: localhost/holdfast/heartbeat-monitor:0.2.0
    command: [serve, heartbeat-monitor]

  checkpoint-store:
    <<: *service
    build: {<<: *build, target: checkpoint-store}
    image: localhost/holdfast/checkpoint-store:0.2.0
    command: [serve, checkpoint-store]

  profiler:
    <<: *service
    build: {<<: *build, target: profiler}
    image: localhost/holdfast/profiler:0.2.0
    command: [serve, profiler]

  load-balancer:
    <<: *service
    build: {<<: *build, target: load-balancer}
    image: localhost/holdfast/load-balancer:0.2.0
    command: [serve, load-balancer]

  straggler-speculator:
    <<: *service
    build: {<<: *build, target: straggler-speculator}
    image: localhost/holdfast/straggler-speculator:0.2.0
    command: [serve, straggler-speculator]

  replica-voter:
    <<: *service
    build: {<<: *build, target: replica-voter}
    image: localhost/holdfast/replica-voter:0.2.0
    command: [serve, replica-voter]

  resource-manager:
    <<: *service
    build: {<<: *build, target: resource-manager}
    image: localhost/holdfast/resource-manager:0.2.0
    command: [serve, resource-manager]

volumes:
  secrets:
  token:
  store:
  rabbitmq:
  redis:
