{{/* It takes a list: a variable's name, a Secret's, and the key. */}}
{{- define "holdfast.fromSecret" -}}
- name: {{ first . }}
  valueFrom:
    secretKeyRef: {name: {{ index . 1 | quote }}, key: {{ last . | quote }}}
{{- end }}

{{- define "holdfast.serverVariables" -}}
{{- $name := include "holdfast.name" . }}
{{- $secret := include "holdfast.secret" . }}
{{- with .Values.rabbitmq.external }}
{{- if .secret }}
{{ include "holdfast.fromSecret" (list "HOLDFAST_RABBITMQ" .secret .key) }}
{{- else }}
{{ include "holdfast.fromSecret" (list "RABBITMQ_PASSWORD" $secret "rabbitmq-password") }}
- name: HOLDFAST_RABBITMQ
  value: amqp://holdfast:$(RABBITMQ_PASSWORD)@{{ $name }}-rabbitmq:5672
{{- end }}
{{- end }}
{{- with .Values.redis.external }}
{{- if .secret }}
{{ include "holdfast.fromSecret" (list "HOLDFAST_REDIS" .secret .key) }}
{{- else }}
{{ include "holdfast.fromSecret" (list "REDIS_PASSWORD" $secret "redis-password") }}
- name: HOLDFAST_REDIS
  value: {{ $name }}-redis:6379,password=$(REDIS_PASSWORD)
{{- end }}
{{- end }}
{{- end }}

{{/* It takes `workers`. A spot node gives its pods 15 s, whatever grace period they ask for. */}}
{{- define "holdfast.stopSeconds" -}}
{{- $seconds := sub .gracePeriodSeconds 5 -}}
{{ ternary (min $seconds 15) $seconds .spot }}
{{- end }}

{{/* A service's variables. It takes a list: the root, and the service's values. */}}
{{- define "holdfast.variables" -}}
{{- $root := first . }}
{{- $service := last . }}
{{- $plain := dict "HOLDFAST_PREFIX" $root.Values.prefix }}
{{- $fields := dict "HOLDFAST_NAME" "metadata.name" }}

{{- include "holdfast.serverVariables" $root }}

{{- if eq $service.role "gateway" }}
{{ include "holdfast.fromSecret" (list "HOLDFAST_TOKEN" (include "holdfast.secret" $root) "token") }}
  {{- $_ := set $plain "HOLDFAST_LISTEN" "0.0.0.0:8080" }}
{{- else }}
  {{- $_ := set $plain "HOLDFAST_HEALTH_LISTEN" "0.0.0.0:8080" }}
{{- end }}

{{- if eq $service.role "worker" }}
  {{- $_ := set $plain "HOLDFAST_CPU_CONTROL" $root.Values.workers.cpuControl }}
  {{- $_ := set $plain "HOLDFAST_STOP_SECONDS" (include "holdfast.stopSeconds" $root.Values.workers) }}
  {{- $_ := set $plain "HOLDFAST_THREADS" ($root.Values.workers.threads | default 1) }}
  {{- $_ := set $plain "HOLDFAST_PEER_LINKS" ($root.Values.workers.links | default "direct") }}
  {{- $_ := set $plain "HOLDFAST_PEER_LISTEN" "0.0.0.0:7420" }}
  {{- $_ := set $fields "HOLDFAST_HOST" "spec.nodeName" }}
  {{- /* Where Kubernetes does not copy this label from the node, it is empty, which counts as not set. */}}
  {{- $_ := set $fields "HOLDFAST_ZONE" "metadata.labels['topology.kubernetes.io/zone']" }}
{{- end }}

{{- with $root.Values.store }}
  {{- if and .claim .s3.bucket }}
    {{- fail "store.claim and store.s3.bucket are both set. Keep one." }}
  {{- else if .claim }}
    {{- $_ := set $plain "HOLDFAST_STORE" "/store" }}
  {{- else if .s3.bucket }}
    {{- $keys := required "store.s3.secret must name a Secret with the keys access-key and secret-key." .s3.secret }}
{{ include "holdfast.fromSecret" (list "HOLDFAST_S3_ACCESS_KEY" $keys "access-key") }}
{{ include "holdfast.fromSecret" (list "HOLDFAST_S3_SECRET_KEY" $keys "secret-key") }}
    {{- $_ := set $plain "HOLDFAST_STORE" (printf "s3://%s" .s3.bucket) }}
    {{- $_ := set $plain "HOLDFAST_S3_ENDPOINT" .s3.endpoint }}
    {{- $_ := set $plain "HOLDFAST_S3_REGION" .s3.region }}
  {{- end }}
{{- end }}

{{- if $root.Values.tls.authoritySecret }}
  {{- $_ := set $plain "SSL_CERT_FILE" "/etc/holdfast/authority/ca.crt" }}
{{- end }}

{{- with $root.Values.telemetry }}
  {{- if eq .logFormat "json" }}
    {{- $_ := set $plain "HOLDFAST_LOG_FORMAT" "json" }}
  {{- end }}
  {{- if .otlp.endpoint }}
    {{- $_ := set $plain "OTEL_EXPORTER_OTLP_ENDPOINT" .otlp.endpoint }}
    {{- $_ := set $plain "OTEL_EXPORTER_OTLP_PROTOCOL" .otlp.protocol }}
  {{- end }}
{{- end }}

{{- if include "holdfast.scraped" $root }}
  {{- $_ := set $plain "OTEL_METRICS_EXPORTER" "prometheus" }}
  {{- $_ := set $plain "OTEL_EXPORTER_PROMETHEUS_HOST" "0.0.0.0" }}
  {{- $_ := set $plain "OTEL_EXPORTER_PROMETHEUS_PORT" "9464" }}
{{- end }}

{{- range $name, $value := $service.env }}
  {{- if has $name (list "HOLDFAST_TOKEN" "HOLDFAST_RABBITMQ" "HOLDFAST_REDIS" "HOLDFAST_S3_SECRET_KEY") }}
    {{- fail (printf "env.%s is a secret. Supply it through secrets.existing, SERVER.external or store.s3.secret." $name) }}
  {{- end }}
  {{- $_ := unset $fields $name }}
  {{- /* A number in a values file is a float, and a large one would be written with an exponent. */}}
  {{- $_ := set $plain $name (ternary (int64 $value) $value (kindIs "float64" $value)) }}
{{- end }}

{{- range $name, $path := $fields }}
- name: {{ $name }}
  valueFrom:
    fieldRef: {fieldPath: {{ quote $path }}}
{{- end }}
{{- range $name, $value := $plain }}
- name: {{ $name }}
  value: {{ quote $value }}
{{- end }}
{{- end }}
