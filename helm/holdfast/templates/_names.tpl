{{/* Short enough that a service's name, or a StatefulSet's revision, still fits in 63 characters. */}}
{{- define "holdfast.name" -}}
{{- $name := ternary .Release.Name (printf "%s-holdfast" .Release.Name) (contains "holdfast" .Release.Name) | replace "." "-" -}}
{{- if gt (len $name) 34 -}}
{{ trunc 27 $name | trimSuffix "-" }}-{{ sha256sum .Release.Name | trunc 6 }}
{{- else -}}
{{ $name }}
{{- end -}}
{{- end }}

{{- define "holdfast.secret" -}}
{{ .Values.secrets.existing | default (include "holdfast.name" .) }}
{{- end }}

{{- define "holdfast.releaseSelector" -}}
app.kubernetes.io/name: holdfast
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* This and the next two take a list: the root, and a component's name. */}}
{{- define "holdfast.selector" -}}
{{ include "holdfast.releaseSelector" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "holdfast.metadata" -}}
{{- $root := first . -}}
name: {{ include "holdfast.name" $root }}-{{ last . }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  {{- include "holdfast.selector" . | nindent 2 }}
{{- end }}

{{- define "holdfast.image" -}}
{{- $root := first . -}}
image: {{ $root.Values.image.repository }}/{{ last . }}:{{ $root.Values.image.tag | default $root.Chart.AppVersion }}
imagePullPolicy: {{ $root.Values.image.pullPolicy }}
{{- end }}

{{/* Not empty if the services offer /metrics. */}}
{{- define "holdfast.scraped" -}}
{{- if or .Values.telemetry.prometheus.enabled .Values.telemetry.serviceMonitor.enabled }}true{{ end -}}
{{- end }}
