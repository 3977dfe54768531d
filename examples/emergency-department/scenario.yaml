# Build this folder first, with: dotnet build -c Release
model: {assembly: bin/EmergencyDepartment.dll}
seed: 1
iterations: 20
until: 141120 # 98 days
warm-up: 10080 # 7 days
parameters:
  beds: 14
  nurses: 2
