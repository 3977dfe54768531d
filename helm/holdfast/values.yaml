# docs/operating/install.md explains these. An unknown key or a wrong value fails the install.

image:
  # Each service's image is REPOSITORY/SERVICE:TAG. None is published: build them from the Dockerfile.
  repository: localhost/holdfast
  # Empty means the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# The templates know the services only from this list. Each may also set any key of `defaults`.
# Of a leased service's replicas one leads, and the others stand by.
services:
  coordinator: {role: leased}
  heartbeat-monitor: {role: leased}
  checkpoint-store: {role: leased}
  profiler: {role: leased}
  load-balancer: {role: leased}
  straggler-speculator: {role: leased}
  replica-voter: {role: leased}
  resource-manager: {role: leased}
  gateway: {role: gateway}
  worker:
    role: worker
    replicas: 4
    # A worker computes on one thread. A CPU limit would throttle its heartbeats along with it.
    resources:
      requests: {cpu: 1, memory: 512Mi}
      limits: {memory: 2Gi}

defaults:
  replicas: 2
  resources:
    requests: {cpu: 50m, memory: 128Mi}
    limits: {memory: 1Gi}
  # More variables, such as HOLDFAST_MAX_RUNS: "8". They replace the chart's own of the same name.
  env: {}
  nodeSelector: {}
  tolerations: []
  podAnnotations: {}
  # The most that may be written under /tmp, where a worker unpacks an upload.
  scratchSize: 2Gi

workers:
  # A worker that is told to stop hands its runs over, and exits at least 5 s before this ends.
  gracePeriodSeconds: 45
  # The threads of each worker pod: a number, or cores for as many as its CPU limit. Raise its resources to match.
  threads: 1
  # How batches pass between workers: direct, tls for the same encrypted, or broker for only through RabbitMQ.
  links: direct
  # How a worker keeps to a run's CPU share. With kubernetes it resizes its own pod, and gets a token and a role for that.
  cpuControl: duty-cycle
  # Lets workers, and nothing else, onto nodes with the taints below. Such a node may give only 15 s of notice, so
  # workers then stop within that.
  spot: false
  spotTaints:
    - cloud.google.com/gke-spot
    - kubernetes.azure.com/scalesetpriority
  autoscaling:
    enabled: false
    minReplicas: 2
    maxReplicas: 16
    cpuPercent: 60
    # Above 0, also adds a worker for each so many seconds of jobs that are waiting. That needs an adapter which offers
    # the gauge below to Kubernetes as an external metric.
    waitingSeconds: 0
    waitingMetric: holdfast_work_waiting_seconds

secrets:
  # A Secret of yours with the keys token, rabbitmq-password and redis-password. Empty means generate one.
  existing: ""

rabbitmq:
  image: rabbitmq:4.1.4
  resources:
    requests: {cpu: 500m, memory: 512Mi}
    limits: {memory: 2Gi}
  storage: {size: 4Gi, className: ""}
  # Runs wait while it is down, so keep it off spot nodes. It takes nothing from `defaults`.
  nodeSelector: {}
  tolerations: []
  external:
    # A Secret whose key holds amqps://USER:PASSWORD@HOST:PORT. With it, no RabbitMQ is installed.
    secret: ""
    key: rabbitmq
    # The port in that URL, which the network policy must open.
    port: 5671

redis:
  image: redis:7.4.6
  # Keep it at half of the limit: Redis forks to rewrite its log.
  maxMemory: 1gb
  resources:
    requests: {cpu: 250m, memory: 1Gi}
    limits: {memory: 2Gi}
  storage: {size: 8Gi, className: ""}
  # As for RabbitMQ.
  nodeSelector: {}
  tolerations: []
  external:
    # A Secret whose key holds HOST:PORT,ssl=true,password=PASSWORD. With it, no Redis is installed.
    secret: ""
    key: redis
    port: 6380

# Where results and uploads go. With neither of these they go to Redis, compressed.
store:
  # A PersistentVolumeClaim of yours that pods on all nodes can write (ReadWriteMany).
  claim: ""
  s3:
    bucket: ""
    # A Secret of yours with the keys access-key and secret-key.
    secret: ""
    # Such as https://s3.example:9000. Empty means Amazon S3.
    endpoint: ""
    region: us-east-1

tls:
  # A Secret whose ca.crt holds the private authority that signed the external servers' certificates.
  authoritySecret: ""

# Starts every queue and key, so that releases can share external servers.
prefix: holdfast

service:
  type: ClusterIP
  port: 8080

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecret: ""
  annotations: {}

telemetry:
  logFormat: json
  otlp:
    # Such as http://collector.monitoring:4317. Empty means send nothing.
    endpoint: ""
    protocol: grpc
  prometheus:
    enabled: false
  serviceMonitor:
    # Needs the Prometheus operator, and turns the endpoint above on.
    enabled: false
    interval: 30s
    labels: {}

networkPolicy:
  enabled: true
  # Lists of NetworkPolicyPeer. An empty one means anyone.
  gatewayFrom: []
  metricsFrom: []
  # Where the external servers, the bucket and the collector are.
  externalTo: []
  # Where the API server is, and its own port, for workers.cpuControl: kubernetes.
  apiServerTo: []
  apiServerPorts: [443, 6443]
