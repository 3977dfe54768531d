{{- if not .Values.secrets.existing }}
{{- $name := include "holdfast.name" . }}
{{- $kept := (lookup "v1" "Secret" .Release.Namespace $name).data | default dict }}
apiVersion: v1
kind: Secret
metadata:
  name: {{ $name }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "holdfast.releaseSelector" . | nindent 4 }}
  annotations:
    {{- /* RabbitMQ's volume outlives the release too, and remembers the password. */}}
    helm.sh/resource-policy: keep
type: Opaque
data:
  {{- range list "token" "rabbitmq-password" "redis-password" }}
  {{ . }}: {{ get $kept . | default (randAlphaNum 48 | b64enc) | quote }}
  {{- end }}
{{- end }}
