# Generated from helm/holdfast by k8s/generate.sh. Change the chart, or patch this in kustomization.yaml.
---
# The release's pods may look names up, and do only what the policies after this one allow.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: holdfast-closed
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: closed
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: holdfast-services
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: services
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
    matchExpressions:
      - {key: holdfast/role, operator: Exists}
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{port: 5672}]
      to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: rabbitmq
    - ports: [{port: 6379}]
      to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: redis
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: holdfast-peers
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: peers
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: worker
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{port: 7420}]
      to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: worker
  ingress:
    - ports: [{port: 7420}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: worker
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: holdfast-rabbitmq
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: rabbitmq
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: rabbitmq
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 5672}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
            matchExpressions:
              - {key: holdfast/role, operator: Exists}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: holdfast-redis
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: redis
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: redis
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 6379}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
            matchExpressions:
              - {key: holdfast/role, operator: Exists}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: holdfast-gateway
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: gateway
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: gateway
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8080}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: holdfast-checkpoint-store
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: checkpoint-store
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: checkpoint-store
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: holdfast-coordinator
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: coordinator
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: coordinator
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: holdfast-gateway
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: gateway
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: gateway
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: holdfast-heartbeat-monitor
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: heartbeat-monitor
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: heartbeat-monitor
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: holdfast-load-balancer
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: load-balancer
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: load-balancer
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: holdfast-profiler
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: profiler
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: profiler
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: holdfast-replica-voter
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: replica-voter
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: replica-voter
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: holdfast-resource-manager
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: resource-manager
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: resource-manager
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: holdfast-straggler-speculator
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: straggler-speculator
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: straggler-speculator
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: holdfast-worker
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: worker
spec:
  maxUnavailable: 25%
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: worker
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-checkpoint-store
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: checkpoint-store
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-coordinator
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: coordinator
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-gateway
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: gateway
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-heartbeat-monitor
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: heartbeat-monitor
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-load-balancer
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: load-balancer
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-profiler
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: profiler
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-replica-voter
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: replica-voter
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-resource-manager
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: resource-manager
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-straggler-speculator
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: straggler-speculator
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-worker
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: worker
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-rabbitmq
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: rabbitmq
automountServiceAccountToken: false
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: holdfast-redis
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: redis
automountServiceAccountToken: false
---
apiVersion: v1
kind: Service
metadata:
  name: holdfast-gateway
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: gateway
spec:
  type: ClusterIP
  selector:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: gateway
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: v1
kind: Service
metadata:
  name: holdfast-rabbitmq
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: rabbitmq
spec:
  selector:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: rabbitmq
  ports:
    - {name: rabbitmq, port: 5672}
---
apiVersion: v1
kind: Service
metadata:
  name: holdfast-redis
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: redis
spec:
  selector:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: redis
  ports:
    - {name: redis, port: 6379}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: holdfast-checkpoint-store
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: checkpoint-store
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: checkpoint-store
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: checkpoint-store
        holdfast/role: leased
    spec:
      serviceAccountName: holdfast-checkpoint-store
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: checkpoint-store
      containers:
        - name: checkpoint-store
          image: localhost/holdfast/checkpoint-store:0.2.0
          imagePullPolicy: IfNotPresent
          args: [serve, checkpoint-store]
          env:
            - name: RABBITMQ_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: HOLDFAST_RABBITMQ
              value: amqp://holdfast:$(RABBITMQ_PASSWORD)@holdfast-rabbitmq:5672
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
            - name: HOLDFAST_REDIS
              value: holdfast-redis:6379,password=$(REDIS_PASSWORD)
            - name: HOLDFAST_NAME
              valueFrom:
                fieldRef: {fieldPath: "metadata.name"}
            - name: HOLDFAST_HEALTH_LISTEN
              value: "0.0.0.0:8080"
            - name: HOLDFAST_LOG_FORMAT
              value: "json"
            - name: HOLDFAST_PREFIX
              value: "holdfast"
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 50m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "2Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: holdfast-coordinator
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: coordinator
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: coordinator
        holdfast/role: leased
    spec:
      serviceAccountName: holdfast-coordinator
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: coordinator
      containers:
        - name: coordinator
          image: localhost/holdfast/coordinator:0.2.0
          imagePullPolicy: IfNotPresent
          args: [serve, coordinator]
          env:
            - name: RABBITMQ_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: HOLDFAST_RABBITMQ
              value: amqp://holdfast:$(RABBITMQ_PASSWORD)@holdfast-rabbitmq:5672
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
            - name: HOLDFAST_REDIS
              value: holdfast-redis:6379,password=$(REDIS_PASSWORD)
            - name: HOLDFAST_NAME
              valueFrom:
                fieldRef: {fieldPath: "metadata.name"}
            - name: HOLDFAST_HEALTH_LISTEN
              value: "0.0.0.0:8080"
            - name: HOLDFAST_LOG_FORMAT
              value: "json"
            - name: HOLDFAST_PREFIX
              value: "holdfast"
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 50m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "2Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: holdfast-gateway
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: gateway
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: gateway
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: gateway
        holdfast/role: gateway
    spec:
      serviceAccountName: holdfast-gateway
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: gateway
      containers:
        - name: gateway
          image: localhost/holdfast/gateway:0.2.0
          imagePullPolicy: IfNotPresent
          args: [serve, gateway]
          env:
            - name: RABBITMQ_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: HOLDFAST_RABBITMQ
              value: amqp://holdfast:$(RABBITMQ_PASSWORD)@holdfast-rabbitmq:5672
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
            - name: HOLDFAST_REDIS
              value: holdfast-redis:6379,password=$(REDIS_PASSWORD)
            - name: HOLDFAST_TOKEN
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "token"}
            - name: HOLDFAST_NAME
              valueFrom:
                fieldRef: {fieldPath: "metadata.name"}
            - name: HOLDFAST_LISTEN
              value: "0.0.0.0:8080"
            - name: HOLDFAST_LOG_FORMAT
              value: "json"
            - name: HOLDFAST_PREFIX
              value: "holdfast"
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 50m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "2Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: holdfast-heartbeat-monitor
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: heartbeat-monitor
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: heartbeat-monitor
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: heartbeat-monitor
        holdfast/role: leased
    spec:
      serviceAccountName: holdfast-heartbeat-monitor
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: heartbeat-monitor
      containers:
        - name: heartbeat-monitor
          image: localhost/holdfast/heartbeat-monitor:0.2.0
          imagePullPolicy: IfNotPresent
          args: [serve, heartbeat-monitor]
          env:
            - name: RABBITMQ_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: HOLDFAST_RABBITMQ
              value: amqp://holdfast:$(RABBITMQ_PASSWORD)@holdfast-rabbitmq:5672
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
            - name: HOLDFAST_REDIS
              value: holdfast-redis:6379,password=$(REDIS_PASSWORD)
            - name: HOLDFAST_NAME
              valueFrom:
                fieldRef: {fieldPath: "metadata.name"}
            - name: HOLDFAST_HEALTH_LISTEN
              value: "0.0.0.0:8080"
            - name: HOLDFAST_LOG_FORMAT
              value: "json"
            - name: HOLDFAST_PREFIX
              value: "holdfast"
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 50m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "2Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: holdfast-load-balancer
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: load-balancer
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: load-balancer
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: load-balancer
        holdfast/role: leased
    spec:
      serviceAccountName: holdfast-load-balancer
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: load-balancer
      containers:
        - name: load-balancer
          image: localhost/holdfast/load-balancer:0.2.0
          imagePullPolicy: IfNotPresent
          args: [serve, load-balancer]
          env:
            - name: RABBITMQ_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: HOLDFAST_RABBITMQ
              value: amqp://holdfast:$(RABBITMQ_PASSWORD)@holdfast-rabbitmq:5672
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
            - name: HOLDFAST_REDIS
              value: holdfast-redis:6379,password=$(REDIS_PASSWORD)
            - name: HOLDFAST_NAME
              valueFrom:
                fieldRef: {fieldPath: "metadata.name"}
            - name: HOLDFAST_HEALTH_LISTEN
              value: "0.0.0.0:8080"
            - name: HOLDFAST_LOG_FORMAT
              value: "json"
            - name: HOLDFAST_PREFIX
              value: "holdfast"
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 50m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "2Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: holdfast-profiler
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: profiler
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: profiler
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: profiler
        holdfast/role: leased
    spec:
      serviceAccountName: holdfast-profiler
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: profiler
      containers:
        - name: profiler
          image: localhost/holdfast/profiler:0.2.0
          imagePullPolicy: IfNotPresent
          args: [serve, profiler]
          env:
            - name: RABBITMQ_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: HOLDFAST_RABBITMQ
              value: amqp://holdfast:$(RABBITMQ_PASSWORD)@holdfast-rabbitmq:5672
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
            - name: HOLDFAST_REDIS
              value: holdfast-redis:6379,password=$(REDIS_PASSWORD)
            - name: HOLDFAST_NAME
              valueFrom:
                fieldRef: {fieldPath: "metadata.name"}
            - name: HOLDFAST_HEALTH_LISTEN
              value: "0.0.0.0:8080"
            - name: HOLDFAST_LOG_FORMAT
              value: "json"
            - name: HOLDFAST_PREFIX
              value: "holdfast"
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 50m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "2Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: holdfast-replica-voter
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: replica-voter
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: replica-voter
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: replica-voter
        holdfast/role: leased
    spec:
      serviceAccountName: holdfast-replica-voter
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: replica-voter
      containers:
        - name: replica-voter
          image: localhost/holdfast/replica-voter:0.2.0
          imagePullPolicy: IfNotPresent
          args: [serve, replica-voter]
          env:
            - name: RABBITMQ_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: HOLDFAST_RABBITMQ
              value: amqp://holdfast:$(RABBITMQ_PASSWORD)@holdfast-rabbitmq:5672
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
            - name: HOLDFAST_REDIS
              value: holdfast-redis:6379,password=$(REDIS_PASSWORD)
            - name: HOLDFAST_NAME
              valueFrom:
                fieldRef: {fieldPath: "metadata.name"}
            - name: HOLDFAST_HEALTH_LISTEN
              value: "0.0.0.0:8080"
            - name: HOLDFAST_LOG_FORMAT
              value: "json"
            - name: HOLDFAST_PREFIX
              value: "holdfast"
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 50m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "2Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: holdfast-resource-manager
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: resource-manager
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: resource-manager
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: resource-manager
        holdfast/role: leased
    spec:
      serviceAccountName: holdfast-resource-manager
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: resource-manager
      containers:
        - name: resource-manager
          image: localhost/holdfast/resource-manager:0.2.0
          imagePullPolicy: IfNotPresent
          args: [serve, resource-manager]
          env:
            - name: RABBITMQ_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: HOLDFAST_RABBITMQ
              value: amqp://holdfast:$(RABBITMQ_PASSWORD)@holdfast-rabbitmq:5672
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
            - name: HOLDFAST_REDIS
              value: holdfast-redis:6379,password=$(REDIS_PASSWORD)
            - name: HOLDFAST_NAME
              valueFrom:
                fieldRef: {fieldPath: "metadata.name"}
            - name: HOLDFAST_HEALTH_LISTEN
              value: "0.0.0.0:8080"
            - name: HOLDFAST_LOG_FORMAT
              value: "json"
            - name: HOLDFAST_PREFIX
              value: "holdfast"
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 50m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "2Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: holdfast-straggler-speculator
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: straggler-speculator
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: straggler-speculator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: straggler-speculator
        holdfast/role: leased
    spec:
      serviceAccountName: holdfast-straggler-speculator
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: straggler-speculator
      containers:
        - name: straggler-speculator
          image: localhost/holdfast/straggler-speculator:0.2.0
          imagePullPolicy: IfNotPresent
          args: [serve, straggler-speculator]
          env:
            - name: RABBITMQ_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: HOLDFAST_RABBITMQ
              value: amqp://holdfast:$(RABBITMQ_PASSWORD)@holdfast-rabbitmq:5672
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
            - name: HOLDFAST_REDIS
              value: holdfast-redis:6379,password=$(REDIS_PASSWORD)
            - name: HOLDFAST_NAME
              valueFrom:
                fieldRef: {fieldPath: "metadata.name"}
            - name: HOLDFAST_HEALTH_LISTEN
              value: "0.0.0.0:8080"
            - name: HOLDFAST_LOG_FORMAT
              value: "json"
            - name: HOLDFAST_PREFIX
              value: "holdfast"
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 50m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "2Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: holdfast-worker
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: worker
spec:
  replicas: 4
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 1}
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: worker
        holdfast/role: worker
    spec:
      serviceAccountName: holdfast-worker
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      terminationGracePeriodSeconds: 45
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: holdfast
              app.kubernetes.io/instance: "holdfast"
              app.kubernetes.io/component: worker
      containers:
        - name: worker
          image: localhost/holdfast/worker:0.2.0
          imagePullPolicy: IfNotPresent
          args: [serve, worker]
          env:
            - name: RABBITMQ_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: HOLDFAST_RABBITMQ
              value: amqp://holdfast:$(RABBITMQ_PASSWORD)@holdfast-rabbitmq:5672
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
            - name: HOLDFAST_REDIS
              value: holdfast-redis:6379,password=$(REDIS_PASSWORD)
            - name: HOLDFAST_HOST
              valueFrom:
                fieldRef: {fieldPath: "spec.nodeName"}
            - name: HOLDFAST_NAME
              valueFrom:
                fieldRef: {fieldPath: "metadata.name"}
            - name: HOLDFAST_ZONE
              valueFrom:
                fieldRef: {fieldPath: "metadata.labels['topology.kubernetes.io/zone']"}
            - name: HOLDFAST_CPU_CONTROL
              value: "duty-cycle"
            - name: HOLDFAST_HEALTH_LISTEN
              value: "0.0.0.0:8080"
            - name: HOLDFAST_LOG_FORMAT
              value: "json"
            - name: HOLDFAST_PEER_LINKS
              value: "direct"
            - name: HOLDFAST_PEER_LISTEN
              value: "0.0.0.0:7420"
            - name: HOLDFAST_PREFIX
              value: "holdfast"
            - name: HOLDFAST_STOP_SECONDS
              value: "40"
            - name: HOLDFAST_THREADS
              value: "1"
          ports:
            - {name: http, containerPort: 8080}
            - {name: peers, containerPort: 7420}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 2Gi
            requests:
              cpu: 1
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "2Gi"}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: holdfast-rabbitmq
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: rabbitmq
spec:
  serviceName: holdfast-rabbitmq
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: rabbitmq
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: rabbitmq
    spec:
      serviceAccountName: holdfast-rabbitmq
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: rabbitmq
          image: "rabbitmq:4.1.4"
          env:
            - name: RABBITMQ_DEFAULT_USER
              value: holdfast
            - name: RABBITMQ_DEFAULT_PASS
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "rabbitmq-password"}
            - name: MEMORY_LIMIT_BYTES
              valueFrom:
                resourceFieldRef: {resource: limits.memory}
            - name: RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS
              value: -rabbit total_memory_available_override_value $(MEMORY_LIMIT_BYTES)
          ports:
            - {name: amqp, containerPort: 5672}
          startupProbe:
            tcpSocket: {port: amqp}
            periodSeconds: 3
            failureThreshold: 100
          livenessProbe:
            tcpSocket: {port: amqp}
            failureThreshold: 6
          readinessProbe:
            tcpSocket: {port: amqp}
          resources:
            limits:
              memory: 2Gi
            requests:
              cpu: 500m
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: home, mountPath: /var/lib/rabbitmq}
            - {name: data, mountPath: /var/lib/rabbitmq/mnesia}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: home, emptyDir: {}}
        - {name: scratch, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: "4Gi"}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: holdfast-redis
  namespace: "holdfast"
  labels:
    app.kubernetes.io/name: holdfast
    app.kubernetes.io/instance: "holdfast"
    app.kubernetes.io/component: redis
spec:
  serviceName: holdfast-redis
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: holdfast
      app.kubernetes.io/instance: "holdfast"
      app.kubernetes.io/component: redis
  template:
    metadata:
      labels:
        app.kubernetes.io/name: holdfast
        app.kubernetes.io/instance: "holdfast"
        app.kubernetes.io/component: redis
    spec:
      serviceAccountName: holdfast-redis
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: redis
          image: "redis:7.4.6"
          command: [redis-server]
          args: [
            --bind, "0.0.0.0", --port, "6379", --requirepass, "$(REDISCLI_AUTH)",
            --dir, /data, --appendonly, "yes", --save, "",
            --maxmemory, 1gb, --maxmemory-policy, noeviction]
          env:
            - name: REDISCLI_AUTH
              valueFrom:
                secretKeyRef: {name: "holdfast", key: "redis-password"}
          ports:
            - {name: redis, containerPort: 6379}
          livenessProbe:
            tcpSocket: {port: redis}
            failureThreshold: 6
          readinessProbe:
            exec:
              command: [sh, -c, redis-cli -p 6379 ping | grep -q PONG]
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            limits:
              memory: 2Gi
            requests:
              cpu: 250m
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: "8Gi"}
