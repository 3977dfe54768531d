# The pods wait for a Secret called holdfast, which docs/operating/install.md shows how to make.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: holdfast
resources:
  - namespace.yaml
  - holdfast.yaml
