name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: azure/setup-helm@v4
      - run: .ci/run

  install:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: azure/setup-helm@v4

      - name: Build the images
        run: docker compose build

      - name: Run a scenario on Compose
        run: |
          docker compose up --detach --wait --wait-timeout 300 --scale worker=2
          docker compose exec -T gateway sh -ec '
            cat > scenario.yaml
            HOLDFAST_TOKEN=$(cat /token/value) /app/holdfast run scenario.yaml --set until=20 --cluster http://127.0.0.1:8080
          ' < examples/phold/scenario.yaml
          docker compose down --volumes

      - uses: helm/kind-action@v1
        with:
          cluster_name: holdfast

      - name: Install the chart
        run: |
          docker compose config --images | grep '^localhost/' | xargs kind load docker-image --name holdfast
          kubectl apply --filename k8s/namespace.yaml
          helm install holdfast helm/holdfast --namespace holdfast --values .github/kind-values.yaml --wait --timeout 10m
          helm test holdfast --namespace holdfast

      - name: Upgrade it, keeping its secrets
        run: |
          secrets() { kubectl get secret holdfast --namespace holdfast --output 'jsonpath={.data}' | sha256sum; }
          before=$(secrets)
          helm upgrade holdfast helm/holdfast --namespace holdfast --values .github/kind-values.yaml --wait --timeout 10m \
            --set telemetry.prometheus.enabled=true
          [ "$before" = "$(secrets)" ]
          helm test holdfast --namespace holdfast

      - name: Show what went wrong
        if: failure()
        run: |
          docker compose logs --tail 50 || true
          kubectl describe pods --namespace holdfast || true
          kubectl logs --namespace holdfast --selector app.kubernetes.io/name=holdfast --prefix --tail 50 || true
