#!/bin/sh
# Prints the plain manifests. After a change to the chart: k8s/generate.sh > k8s/holdfast.yaml
set -eu
cd "$(dirname "$0")/.."

manifests=$(helm template holdfast helm/holdfast --namespace holdfast --no-hooks --set secrets.existing=holdfast)
echo "# Generated from helm/holdfast by k8s/generate.sh. Change the chart, or patch this in kustomization.yaml."

# Versions of Helm differ in the blank lines that they leave.
printf '%s\n' "$manifests" | grep -v -e '^ *$' -e '^# Source: '
