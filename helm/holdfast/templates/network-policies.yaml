{{- define "holdfast.servicePods" -}}
matchLabels:
  {{- include "holdfast.releaseSelector" . | nindent 2 }}
matchExpressions:
  - {key: holdfast/role, operator: Exists}
{{- end }}

{{- define "holdfast.policy" -}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "holdfast.metadata" . | nindent 2 }}
{{- end }}

{{- if .Values.networkPolicy.enabled }}
{{- $ownPorts := dict }}
{{- $externalPorts := list }}
{{- range $server, $port := dict "rabbitmq" 5672 "redis" 6379 }}
  {{- $external := (get $.Values $server).external }}
  {{- if $external.secret }}
    {{- $externalPorts = append $externalPorts $external.port }}
  {{- else }}
    {{- $_ := set $ownPorts $server $port }}
  {{- end }}
{{- end }}
{{- $urls := list .Values.telemetry.otlp.endpoint }}
{{- if ((.Values.store).s3).bucket }}
  {{- $urls = append $urls (.Values.store.s3.endpoint | default "https://") }}
{{- end }}
{{- range compact $urls }}
  {{- $port := regexFind ":[0-9]+$" (urlParse .).host | trimPrefix ":" }}
  {{- $externalPorts = append $externalPorts ($port | default (ternary 443 80 (hasPrefix "https" .))) }}
{{- end }}
# The release's pods may look names up, and do only what the policies after this one allow.
{{ include "holdfast.policy" (list . "closed") }}
spec:
  podSelector:
    matchLabels:
      {{- include "holdfast.releaseSelector" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
{{ include "holdfast.policy" (list . "services") }}
spec:
  podSelector:
    {{- include "holdfast.servicePods" . | nindent 4 }}
  policyTypes: [Ingress, Egress]
  {{- if include "holdfast.scraped" . }}
  ingress:
    - ports: [{port: 9464}]
      {{- with .Values.networkPolicy.metricsFrom }}
      from:
        {{- toYaml . | nindent 8 }}
      {{- end }}
  {{- end }}
  egress:
    {{- range $server, $port := $ownPorts }}
    - ports: [{port: {{ $port }}}]
      to:
        - podSelector:
            matchLabels:
              {{- include "holdfast.selector" (list $ $server) | nindent 14 }}
    {{- end }}
    {{- if $externalPorts }}
    - ports:
        {{- range $externalPorts }}
        - port: {{ . }}
        {{- end }}
      {{- with .Values.networkPolicy.externalTo }}
      to:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    {{- end }}
{{- if ne (toString .Values.workers.links) "broker" }}
---
{{ include "holdfast.policy" (list . "peers") }}
spec:
  podSelector:
    matchLabels:
      {{- include "holdfast.selector" (list . "worker") | nindent 6 }}
  policyTypes: [Ingress, Egress]
  {{- range $direction, $side := dict "ingress" "from" "egress" "to" }}
  {{ $direction }}:
    - ports: [{port: 7420}]
      {{ $side }}:
        - podSelector:
            matchLabels:
              {{- include "holdfast.selector" (list $ "worker") | nindent 14 }}
  {{- end }}
{{- end }}
{{- range $server, $port := $ownPorts }}
---
{{ include "holdfast.policy" (list $ $server) }}
spec:
  podSelector:
    matchLabels:
      {{- include "holdfast.selector" (list $ $server) | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: {{ $port }}}]
      from:
        - podSelector:
            {{- include "holdfast.servicePods" $ | nindent 12 }}
{{- end }}
---
{{ include "holdfast.policy" (list . "gateway") }}
spec:
  podSelector:
    matchLabels:
      {{- include "holdfast.selector" (list . "gateway") | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8080}]
      {{- with .Values.networkPolicy.gatewayFrom }}
      from:
        {{- toYaml . | nindent 8 }}
        - podSelector:
            matchLabels:
              {{- include "holdfast.selector" (list $ "test") | nindent 14 }}
      {{- end }}
{{- end }}
