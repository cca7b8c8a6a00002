name: serverlesspond
requiredVersions:
  # The template uses @onlyIfNotExists, which earlier versions do not know.
  azd: ">= 1.20.0"
infra:
  provider: bicep
  path: infra-bicep
services:
  functions:
    project: functions
    language: dotnet
    host: function
