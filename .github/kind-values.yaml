# A whole cluster on one small runner.
image: {pullPolicy: Never}
defaults:
  resources:
    requests: {cpu: 10m}
services:
  worker:
    replicas: 2
    resources:
      requests: {cpu: 100m}
rabbitmq:
  resources:
    requests: {cpu: 100m}
redis:
  resources:
    requests: {cpu: 50m}
