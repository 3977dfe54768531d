{{- define "holdfast.testMetadata" -}}
{{ include "holdfast.metadata" (list . "test") }}
annotations:
  helm.sh/hook: test
  helm.sh/hook-delete-policy: before-hook-creation
{{- end }}

{{- $name := include "holdfast.name" . -}}
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "holdfast.testMetadata" . | nindent 2 }}
automountServiceAccountToken: false
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "holdfast.testMetadata" . | nindent 2 }}
data:
  scenario.yaml: |
    model: hotspot
    seed: 1
    parameters: {cells: 60, steps: 40, work-ms: 10, state-kb: 600}
    checkpoints: {policy: fixed, every: 10}
{{- if .Values.networkPolicy.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "holdfast.testMetadata" . | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "holdfast.selector" (list . "test") | nindent 6 }}
  policyTypes: [Egress]
  egress:
    - ports: [{port: 8080}]
      to:
        - podSelector:
            matchLabels:
              {{- include "holdfast.selector" (list . "gateway") | nindent 14 }}
{{- end }}
---
apiVersion: v1
kind: Pod
metadata:
  {{- include "holdfast.testMetadata" . | nindent 2 }}
    helm.sh/hook-weight: "1"
spec:
  {{- include "holdfast.pod" (list . "test" 1654) | nindent 2 }}
  restartPolicy: Never
  activeDeadlineSeconds: 280
  containers:
    - name: test
      {{- include "holdfast.image" (list . "cli") | nindent 6 }}
      command:
        - sh
        - -ec
        - |
          /app/holdfast run /scenario/scenario.yaml --json --cluster "$GATEWAY" --out cluster
          /app/holdfast run /scenario/scenario.yaml --json --workers 1 --out alone > /dev/null
          there=$(grep '"digest"' cluster/summary.json)
          here=$(grep '"digest"' alone/summary.json)
          [ "$there" = "$here" ] || { echo "The cluster gave $there and one worker gave $here"; exit 1; }
          echo "The cluster gave the digest of one worker."
      env:
        - name: GATEWAY
          value: http://{{ $name }}-gateway:{{ .Values.service.port }}
        {{- include "holdfast.fromSecret" (list "HOLDFAST_TOKEN" (include "holdfast.secret" .) "token") | nindent 8 }}
      resources:
        requests: {cpu: 100m, memory: 128Mi}
        limits: {memory: 512Mi}
      {{- include "holdfast.confined" . | nindent 6 }}
      volumeMounts:
        - {name: scratch, mountPath: /tmp}
        - {name: scenario, mountPath: /scenario, readOnly: true}
  volumes:
    - {name: scratch, emptyDir: {}}
    - {name: scenario, configMap: {name: {{ $name }}-test}}
