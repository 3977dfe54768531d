{{- with .Values.workers.autoscaling }}
{{- if .enabled }}
{{- if gt (int .minReplicas) (int .maxReplicas) }}
  {{- fail "workers.autoscaling.minReplicas is above workers.autoscaling.maxReplicas. Lower the one or raise the other." }}
{{- end }}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "holdfast.metadata" (list $ "worker") | nindent 2 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: {{ include "holdfast.name" $ }}-worker}
  minReplicas: {{ .minReplicas }}
  maxReplicas: {{ .maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: {{ .cpuPercent }}}
    {{- if .waitingSeconds }}
    - type: External
      external:
        metric: {name: {{ quote .waitingMetric }}}
        target: {type: AverageValue, averageValue: {{ int64 .waitingSeconds | quote }}}
    {{- end }}
  behavior:
    {{- /* Each departure costs the worker's runs a checkpoint and a reload. */}}
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - {type: Percent, value: 25, periodSeconds: 60}
{{- end }}
{{- end }}
