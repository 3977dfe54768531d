{{- $component := list . "gateway" -}}
apiVersion: v1
kind: Service
metadata:
  {{- include "holdfast.metadata" $component | nindent 2 }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "holdfast.selector" $component | nindent 4 }}
  ports:
    - {name: http, port: {{ .Values.service.port }}, targetPort: http}
{{- with .Values.ingress }}
{{- if .enabled }}
{{- if not .host }}
  {{- fail "ingress.host is empty. Set it to the name by which users reach the gateway." }}
{{- end }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "holdfast.metadata" $component | nindent 2 }}
  {{- with .annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- if .tlsSecret }}
  tls:
    - {hosts: [{{ quote .host }}], secretName: {{ quote .tlsSecret }}}
  {{- end }}
  rules:
    - host: {{ quote .host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "holdfast.name" $ }}-gateway
                port: {name: http}
{{- end }}
{{- end }}
