# One target for each service: docker build --target worker --tag localhost/holdfast/worker:0.2.0 .
# They differ only in their command, so they share every layer and a node pulls the program once.

# To build on a mirror's images, or on your own, give these with --build-arg.
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/aspnet:10.0

FROM $SDK_IMAGE AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
WORKDIR /source
COPY . .
# CI runs the analyzers. They change nothing in the program.
RUN dotnet publish cli --configuration Release --output /app -p:RunAnalyzers=false

FROM $RUNTIME_IMAGE AS runtime
# Compose mounts volumes here, and a new volume takes the owner of the folder that it covers.
RUN install --directory --owner 1654 --group 1654 /secrets /token /store
COPY --from=build /app /app
# A number, so that Kubernetes can tell that it is not root. The program writes only under /tmp.
USER 1654:1654
ENV HOME=/tmp
WORKDIR /tmp
ENTRYPOINT ["/app/holdfast"]

FROM runtime AS coordinator
CMD ["serve", "coordinator"]

FROM runtime AS worker
CMD ["serve", "worker"]

FROM runtime AS heartbeat-monitor
CMD ["serve", "heartbeat-monitor"]

FROM runtime AS checkpoint-store
CMD ["serve", "checkpoint-store"]

FROM runtime AS profiler
CMD ["serve", "profiler"]

FROM runtime AS load-balancer
CMD ["serve", "load-balancer"]

FROM runtime AS straggler-speculator
CMD ["serve", "straggler-speculator"]

FROM runtime AS replica-voter
CMD ["serve", "replica-voter"]

FROM runtime AS resource-manager
CMD ["serve", "resource-manager"]

FROM runtime AS gateway
CMD ["serve", "gateway"]

# The default target: the command line, which `helm test` runs.
FROM runtime AS cli
CMD ["--help"]
