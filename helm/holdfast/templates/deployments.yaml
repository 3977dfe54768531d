{{- range $name, $own := .Values.services }}
{{- $component := list $ $name }}
{{- $service := mustMergeOverwrite (deepCopy $.Values.defaults) $own }}
{{- $isWorker := eq $service.role "worker" }}
{{- if and $isWorker $.Values.workers.spot }}
  {{- range $.Values.workers.spotTaints }}
    {{- $_ := set $service "tolerations" (append $service.tolerations (dict "key" . "operator" "Exists")) }}
  {{- end }}
{{- end }}
---
{{ include "holdfast.account" $component }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "holdfast.metadata" $component | nindent 2 }}
spec:
  {{- if not (and $isWorker $.Values.workers.autoscaling.enabled) }}
  replicas: {{ $service.replicas }}
  {{- end }}
  strategy:
    {{- /* Workers may fill their nodes, and then a new one has no room until an old one has gone. */}}
    rollingUpdate: {maxSurge: 1, maxUnavailable: {{ ternary 1 0 $isWorker }}}
  selector:
    matchLabels:
      {{- include "holdfast.selector" $component | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "holdfast.selector" $component | nindent 8 }}
        holdfast/role: {{ $service.role }}
      {{- with $service.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      {{- include "holdfast.pod" (list $ $name 1654) | nindent 6 }}
      {{- if $isWorker }}
      terminationGracePeriodSeconds: {{ $.Values.workers.gracePeriodSeconds }}
      {{- end }}
      {{- with include "holdfast.placement" $service | trim }}{{ nindent 6 . }}{{ end }}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "holdfast.selector" $component | nindent 14 }}
      containers:
        - name: {{ $name }}
          {{- include "holdfast.image" $component | nindent 10 }}
          args: [serve, {{ $name }}]
          env:
            {{- include "holdfast.variables" (list $ $service) | trim | nindent 12 }}
          ports:
            - {name: http, containerPort: 8080}
            {{- if $isWorker }}
            - {name: peers, containerPort: 7420}
            {{- end }}
            {{- if include "holdfast.scraped" $ }}
            - {name: metrics, containerPort: 9464}
            {{- end }}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          {{- /* It asks nothing of the servers, so that their outage does not restart every pod. */}}
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            {{- toYaml $service.resources | nindent 12 }}
          {{- include "holdfast.confined" $ | nindent 10 }}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
            {{- if ($.Values.store).claim }}
            - {name: store, mountPath: /store}
            {{- end }}
            {{- if $.Values.tls.authoritySecret }}
            - {name: authority, mountPath: /etc/holdfast/authority, readOnly: true}
            {{- end }}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: {{ quote $service.scratchSize }}}
        {{- with ($.Values.store).claim }}
        - name: store
          persistentVolumeClaim: {claimName: {{ quote . }}}
        {{- end }}
        {{- with $.Values.tls.authoritySecret }}
        - name: authority
          secret:
            secretName: {{ quote . }}
            items: [{key: ca.crt, path: ca.crt}]
        {{- end }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "holdfast.metadata" $component | nindent 2 }}
spec:
  maxUnavailable: {{ ternary "25%" "1" $isWorker }}
  {{- /* No pod is ready while a server is down, and that must not hold up a drain. */}}
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "holdfast.selector" $component | nindent 6 }}
{{- end }}
