{{- $component := list . "metrics" }}
{{- if include "holdfast.scraped" . }}
apiVersion: v1
kind: Service
metadata:
  {{- include "holdfast.metadata" $component | nindent 2 }}
spec:
  clusterIP: None
  {{- /* A service's metrics matter most when it is not ready. */}}
  publishNotReadyAddresses: true
  {{- /* The servers match too, but have no port of this name. */}}
  selector:
    {{- include "holdfast.releaseSelector" . | nindent 4 }}
  ports:
    - {name: metrics, port: 9464, targetPort: metrics}
{{- end }}
{{- with .Values.telemetry.serviceMonitor }}
{{- if .enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "holdfast.metadata" $component | nindent 2 }}
    {{- with .labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "holdfast.selector" $component | nindent 6 }}
  podTargetLabels: [app.kubernetes.io/component]
  endpoints:
    - {port: metrics, path: /metrics, interval: {{ .interval }}}
{{- end }}
{{- end }}
