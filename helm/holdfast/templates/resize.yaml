{{- if eq .Values.workers.cpuControl "kubernetes" }}
{{- $component := list . "resize" }}
# A role cannot say "its own pod", so a worker may read and resize any in the namespace.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  {{- include "holdfast.metadata" $component | nindent 2 }}
rules:
  - {apiGroups: [""], resources: [pods], verbs: [get]}
  - {apiGroups: [""], resources: [pods/resize], verbs: [patch]}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  {{- include "holdfast.metadata" $component | nindent 2 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: {{ include "holdfast.name" . }}-resize}
subjects:
  - {kind: ServiceAccount, name: {{ include "holdfast.name" . }}-worker, namespace: {{ quote .Release.Namespace }}}
{{- if .Values.networkPolicy.enabled }}
---
{{ include "holdfast.policy" $component }}
spec:
  podSelector:
    matchLabels:
      {{- include "holdfast.selector" (list . "worker") | nindent 6 }}
  policyTypes: [Egress]
  egress:
    - ports:
        {{- range .Values.networkPolicy.apiServerPorts }}
        - port: {{ . }}
        {{- end }}
      {{- with .Values.networkPolicy.apiServerTo }}
      to:
        {{- toYaml . | nindent 8 }}
      {{- end }}
{{- end }}
{{- end }}
