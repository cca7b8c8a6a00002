@description('The name of the app, and of the identity, storage account and Application Insights that it uses.')
param name string
param location string
param maxInstances int
param alwaysReady bool
param usePlaceholder bool
param hasHub bool
param hubPath string
param busHost string

@description('The addresses of secrets in Key Vault, each empty if it is not used.')
param references {
  hub: string
  signingKey: string
  twilio: string
  smtp: string
  ntfy: string
  pushover: string
  telegram: string
  webhook: string
  watchdog: string
  weather: string
}
param twilio { accountSid: string, from: string, callFrom: string }
param ntfyUrl string
param smtp { host: string, port: int, from: string, user: string }
param weather { provider: string, contact: string, url: string }

func fromVault(uri string) string => empty(uri) ? '' : '@Microsoft.KeyVault(SecretUri=${uri})'

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' existing = { name: name }
resource storage 'Microsoft.Storage/storageAccounts@2025-01-01' existing = { name: name }
resource insights 'Microsoft.Insights/components@2020-02-02' existing = { name: name }

var takesReadings = hasHub ? 'function:Ingest' : 'http'
var warmFunctions = alwaysReady ? ['function:Notify', takesReadings] : []

resource plan 'Microsoft.Web/serverfarms@2024-11-01' = {
  name: name
  location: location
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2024-11-01' = {
  name: name
  location: location
  kind: 'functionapp,linux'
  tags: { 'azd-service-name': 'functions' }
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${identity.id}': {} } }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    keyVaultReferenceIdentity: identity.id
    siteConfig: { minTlsVersion: '1.2' }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      scaleAndConcurrency: {
        instanceMemoryMB: 512
        maximumInstanceCount: maxInstances
        alwaysReady: map(warmFunctions, group => { name: group, instanceCount: 1 })
        // The default for this size is 4, so the files of one first visit would start several instances.
        triggers: { http: { perInstanceConcurrency: 32 } }
      }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: '${storage.properties.primaryEndpoints.blob}deployments'
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
    }
  }
}

var url = 'https://${app.properties.defaultHostName}/'
var clientId = identity.properties.clientId

// The host reads even a disabled trigger's connection, so without a hub it gets one that leads nowhere.
var noHub = 'Endpoint=sb://none.invalid/;SharedAccessKeyName=none;SharedAccessKey=none'

resource settings 'Microsoft.Web/sites/config@2024-11-01' = {
  parent: app
  name: 'appsettings'
  properties: {
    AzureWebJobsStorage__blobServiceUri: storage.properties.primaryEndpoints.blob
    AzureWebJobsStorage__queueServiceUri: storage.properties.primaryEndpoints.queue
    AzureWebJobsStorage__tableServiceUri: storage.properties.primaryEndpoints.table
    AzureWebJobsStorage__credential: 'managedidentity'
    AzureWebJobsStorage__clientId: clientId
    WEBSITE_USE_PLACEHOLDER_DOTNETISOLATED: usePlaceholder ? '1' : '0'
    APPLICATIONINSIGHTS_CONNECTION_STRING: insights.properties.ConnectionString
    APPLICATIONINSIGHTS_AUTHENTICATION_STRING: 'ClientId=${clientId};Authorization=AAD'

    PondStorage__blobServiceUri: storage.properties.primaryEndpoints.blob
    PondStorage__tableServiceUri: storage.properties.primaryEndpoints.table
    PondStorage__credential: 'managedidentity'
    PondStorage__clientId: clientId
    PondBus__fullyQualifiedNamespace: busHost
    PondBus__credential: 'managedidentity'
    PondBus__clientId: clientId
    PondHub: hasHub ? fromVault(references.hub) : noHub
    PondHubName: hubPath
    AzureWebJobs_Ingest_Disabled: hasHub ? 'false' : 'true'

    Pond__PublicUrl: url
    Pond__SigningKey: fromVault(references.signingKey)
    Pond__WatchdogUrl: fromVault(references.watchdog)

    Twilio__AccountSid: twilio.accountSid
    Twilio__AuthToken: fromVault(references.twilio)
    Twilio__From: twilio.from
    Twilio__CallFrom: twilio.callFrom
    Smtp__Host: smtp.host
    Smtp__Port: empty(smtp.host) ? '' : string(smtp.port)
    Smtp__From: smtp.from
    Smtp__User: smtp.user
    Smtp__Password: fromVault(references.smtp)
    Ntfy__Url: ntfyUrl
    Ntfy__Token: fromVault(references.ntfy)
    Pushover__Token: fromVault(references.pushover)
    Telegram__Token: fromVault(references.telegram)
    Webhook__Key: fromVault(references.webhook)

    Weather__Provider: weather.provider
    Weather__Contact: weather.contact
    Weather__Url: weather.url
    Weather__Key: fromVault(references.weather)
  }
}

output url string = url
