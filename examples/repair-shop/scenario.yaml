# Build this folder first, with: dotnet build -c Release
# In theory, the mean time to crash is 12,340.
model: {assembly: bin/RepairShop.dll}
seed: 1
iterations: 2000
parameters:
  machines: 10
  spares: 3
  mean-life: 100
  mean-repair: 1
