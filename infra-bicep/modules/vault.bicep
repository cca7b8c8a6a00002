import { role } from 'roles.bicep'

param name string
param location string
param appPrincipalId string
@secure()
param firstSigningKey string
@secure()
param twilioAuthToken string
@secure()
param smtpPassword string
@secure()
param ntfyToken string
@secure()
param pushoverToken string
@secure()
param telegramToken string
@secure()
param webhookKey string
@secure()
param watchdogUrl string
@secure()
param weatherKey string

resource vault 'Microsoft.KeyVault/vaults@2024-11-01' = {
  name: name
  location: location
  properties: {
    tenantId: tenant().tenantId
    sku: { family: 'A', name: 'standard' }
    enableRbacAuthorization: true
    softDeleteRetentionInDays: 7
  }
}

@onlyIfNotExists()
resource signingKey 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = {
  parent: vault
  name: 'signing-key'
  properties: { value: firstSigningKey }
}

resource twilio 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = if (!empty(twilioAuthToken)) {
  parent: vault
  name: 'twilio-auth-token'
  properties: { value: twilioAuthToken }
}

resource smtp 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = if (!empty(smtpPassword)) {
  parent: vault
  name: 'smtp-password'
  properties: { value: smtpPassword }
}

resource ntfy 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = if (!empty(ntfyToken)) {
  parent: vault
  name: 'ntfy-token'
  properties: { value: ntfyToken }
}

resource pushover 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = if (!empty(pushoverToken)) {
  parent: vault
  name: 'pushover-token'
  properties: { value: pushoverToken }
}

resource telegram 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = if (!empty(telegramToken)) {
  parent: vault
  name: 'telegram-token'
  properties: { value: telegramToken }
}

resource webhook 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = if (!empty(webhookKey)) {
  parent: vault
  name: 'webhook-key'
  properties: { value: webhookKey }
}

resource watchdog 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = if (!empty(watchdogUrl)) {
  parent: vault
  name: 'watchdog-url'
  properties: { value: watchdogUrl }
}

resource weather 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = if (!empty(weatherKey)) {
  parent: vault
  name: 'weather-key'
  properties: { value: weatherKey }
}

resource appRole 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: vault
  name: guid(vault.id, appPrincipalId, 'KeyVaultSecretsUser')
  properties: {
    roleDefinitionId: role('KeyVaultSecretsUser')
    principalId: appPrincipalId
    principalType: 'ServicePrincipal'
  }
}

output name string = vault.name

// These are addresses, and not values. The signing key is written only once, so its address needs no version.
output signingKeyReference string = '${vault.properties.vaultUri}secrets/${signingKey.name}'

// With a version in its address, a changed secret changes the app's setting, and so takes effect at once.
output twilioReference string = twilio.?properties.secretUriWithVersion ?? ''
output smtpReference string = smtp.?properties.secretUriWithVersion ?? ''
output ntfyReference string = ntfy.?properties.secretUriWithVersion ?? ''
output pushoverReference string = pushover.?properties.secretUriWithVersion ?? ''
output telegramReference string = telegram.?properties.secretUriWithVersion ?? ''
output webhookReference string = webhook.?properties.secretUriWithVersion ?? ''
output weatherReference string = weather.?properties.secretUriWithVersion ?? ''
output watchdogReference string = watchdog.?properties.secretUriWithVersion ?? ''
