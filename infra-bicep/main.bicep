targetScope = 'subscription'

@description('Names this installation. Its resource group is rg-NAME.')
@minLength(1)
@maxLength(64)
param name string

@description('A region that offers Flex Consumption and IoT Hub.')
@minLength(1)
param location string

@description('Who Azure itself mails when the app fails, stops or overspends.')
@minLength(3)
param operatorEmail string

@description('The object id of whoever runs `pond ... --azure`, who is given the roles for that.')
param operatorId string = ''

@description('F1 is free, for 8,000 messages a day. Farms whose devices post over HTTP need none.')
@allowed(['none', 'F1', 'B1', 'B2', 'B3', 'S1', 'S2', 'S3'])
param iotHubSku string = 'F1'

@minValue(1)
param iotHubUnits int = 1

@description('The most instances that can ingest at once. It is fixed when the hub is made, and F1 has 2.')
@minValue(2)
@maxValue(32)
param iotHubPartitions int = 2

param twilioAccountSid string = ''
@secure()
param twilioAuthToken string = ''
param twilioFrom string = ''
@description('The number that calls come from, if twilioFrom is not a number.')
param twilioCallFrom string = ''

@description('An ntfy server, such as https://ntfy.sh.')
param ntfyUrl string = ''
@secure()
param ntfyToken string = ''
@secure()
param pushoverToken string = ''
@secure()
param telegramToken string = ''
@description('At least 32 random characters, from which the secret that signs the webhooks of each farm is made.')
@secure()
param webhookKey string = ''

param smtpHost string = ''
param smtpPort int = 587
param smtpFrom string = ''
param smtpUser string = ''
@secure()
param smtpPassword string = ''

@description('Where farms that turn weather on get it from.')
@allowed(['met-norway', 'open-meteo'])
param weatherProvider string = 'met-norway'
@description('A mail address or site that is sent with each request for weather. It is operatorEmail if left empty.')
param weatherContact string = ''
@description('An address in place of that of the provider, such as your own Open-Meteo server.')
param weatherUrl string = ''
@description('The key of a paid Open-Meteo account.')
@secure()
param weatherKey string = ''

@description('Requested after every sweep, so that a service outside Azure notices when sweeps stop.')
@secure()
param watchdogUrl string = ''

@description('Used on the first deployment only, so that later ones do not void the links that were sent.')
@secure()
param firstSigningKey string = '${newGuid()}${newGuid()}'

@minValue(1)
param keepOutlooksDays int = 90

@description('0.15 keeps a month inside the free 5 GB.')
param dailyLogCapGb string = '0.15'

@minValue(1)
@maxValue(1000)
param maxInstances int = 40

@description('Pays to keep Notify warm, and Ingest or else HTTP, so that no alert waits for a cold start.')
param alwaysReady bool = false

@description('Starts the app in a process that Azure keeps warm. Turn it off if the worker keeps exiting with code 139.')
param usePlaceholder bool = true

@description('In the billing currency; 0 for no budget. Passing it sends a mail and stops nothing.')
@minValue(0)
param monthlyBudget int = 0

@description('The month in which the budget was first deployed, such as 2026-12. Azure refuses to move it.')
param budgetStartMonth string = ''

// Most of these names must be unique in all of Azure.
var resourceName = 'pond${uniqueString(subscription().id, name, location)}'
var hasHub = iotHubSku != 'none'

resource group 'Microsoft.Resources/resourceGroups@2025-04-01' = {
  name: 'rg-${name}'
  location: location
  tags: { 'azd-env-name': name }
}

module identity 'modules/identity.bicep' = {
  scope: group
  params: { name: resourceName, location: location }
}

module storage 'modules/storage.bicep' = {
  scope: group
  params: {
    name: resourceName
    location: location
    appPrincipalId: identity.outputs.principalId
    operatorId: operatorId
    keepOutlooksDays: keepOutlooksDays
  }
}

module bus 'modules/bus.bicep' = {
  scope: group
  params: {
    name: resourceName
    location: location
    appPrincipalId: identity.outputs.principalId
    operatorId: operatorId
  }
}

module vault 'modules/vault.bicep' = {
  scope: group
  params: {
    name: resourceName
    location: location
    appPrincipalId: identity.outputs.principalId
    firstSigningKey: firstSigningKey
    twilioAuthToken: twilioAuthToken
    smtpPassword: smtpPassword
    ntfyToken: ntfyToken
    pushoverToken: pushoverToken
    telegramToken: telegramToken
    webhookKey: webhookKey
    watchdogUrl: watchdogUrl
    weatherKey: weatherKey
  }
}

module hub 'modules/hub.bicep' = if (hasHub) {
  scope: group
  params: {
    name: resourceName
    location: location
    sku: iotHubSku
    units: iotHubUnits
    partitions: iotHubPartitions
    vaultName: vault.outputs.name
  }
}

module insights 'modules/insights.bicep' = {
  scope: group
  params: {
    name: resourceName
    location: location
    appPrincipalId: identity.outputs.principalId
    dailyCapGb: dailyLogCapGb
  }
}

module app 'modules/app.bicep' = {
  scope: group
  params: {
    name: resourceName
    location: location
    maxInstances: maxInstances
    alwaysReady: alwaysReady
    usePlaceholder: usePlaceholder
    hasHub: hasHub
    hubPath: hasHub ? hub!.outputs.path : 'none'
    busHost: bus.outputs.host
    references: {
      hub: hasHub ? hub!.outputs.reference : ''
      signingKey: vault.outputs.signingKeyReference
      twilio: vault.outputs.twilioReference
      smtp: vault.outputs.smtpReference
      ntfy: vault.outputs.ntfyReference
      pushover: vault.outputs.pushoverReference
      telegram: vault.outputs.telegramReference
      webhook: vault.outputs.webhookReference
      watchdog: vault.outputs.watchdogReference
      weather: vault.outputs.weatherReference
    }
    twilio: { accountSid: twilioAccountSid, from: twilioFrom, callFrom: twilioCallFrom }
    ntfyUrl: ntfyUrl
    smtp: { host: smtpHost, port: smtpPort, from: smtpFrom, user: smtpUser }
    weather: {
      provider: weatherProvider
      contact: empty(weatherContact) ? operatorEmail : weatherContact
      url: weatherUrl
    }
  }
  dependsOn: [storage, insights]
}

module alarms 'modules/alarms.bicep' = {
  scope: group
  params: {
    name: resourceName
    location: location
    email: operatorEmail
    iotHubSku: iotHubSku
    iotHubUnits: iotHubUnits
  }
  dependsOn: [app]
}

module budget 'modules/budget.bicep' = if (monthlyBudget > 0) {
  scope: group
  params: { name: resourceName, amount: monthlyBudget, startMonth: budgetStartMonth, email: operatorEmail }
}

output AZURE_RESOURCE_GROUP string = group.name
output POND_APP_NAME string = resourceName
output POND_URL string = app.outputs.url
output POND_IOT_HUB_NAME string = hasHub ? resourceName : ''

// What `pond ... --azure` reads from its environment.
output PONDSTORAGE__TABLESERVICEURI string = storage.outputs.tableUri
output PONDSTORAGE__BLOBSERVICEURI string = storage.outputs.blobUri
output PONDBUS__FULLYQUALIFIEDNAMESPACE string = bus.outputs.host
