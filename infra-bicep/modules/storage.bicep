import { role } from 'roles.bicep'

@minLength(3)
param name string
param location string
param appPrincipalId string
param operatorId string
param keepOutlooksDays int

resource account 'Microsoft.Storage/storageAccounts@2025-01-01' = {
  name: name
  location: location
  kind: 'StorageV2'
  sku: { name: 'Standard_LRS' }
  properties: {
    allowBlobPublicAccess: false
    allowSharedKeyAccess: false
    defaultToOAuthAuthentication: true
    minimumTlsVersion: 'TLS1_2'
    supportsHttpsTrafficOnly: true
  }

  resource blobs 'blobServices' = {
    name: 'default'

    resource outlooks 'containers' = { name: 'outlooks' }
    resource deployments 'containers' = { name: 'deployments' }
  }

  resource tables 'tableServices' = {
    name: 'default'

    resource ponds 'tables' = { name: 'ponds' }
  }

  resource lifecycle 'managementPolicies' = {
    name: 'default'
    properties: {
      policy: {
        rules: [
          {
            name: 'oldOutlooks'
            type: 'Lifecycle'
            enabled: true
            definition: {
              filters: { blobTypes: ['blockBlob'], prefixMatch: ['${blobs::outlooks.name}/daily/'] }
              actions: { baseBlob: { delete: { daysAfterModificationGreaterThan: keepOutlooksDays } } }
            }
          }
        ]
      }
    }
  }
}

// The app's roles cover the whole account, because the Functions host makes containers for its locks and checkpoints,
// and a table for its own errors.
resource appRoles 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for roleName in ['StorageBlobDataOwner', 'StorageTableDataContributor']: {
    scope: account
    name: guid(account.id, appPrincipalId, roleName)
    properties: {
      roleDefinitionId: role(roleName)
      principalId: appPrincipalId
      principalType: 'ServicePrincipal'
    }
  }
]

resource operatorRows 'Microsoft.Authorization/roleAssignments@2022-04-01' = if (!empty(operatorId)) {
  scope: account::tables::ponds
  name: guid(account::tables::ponds.id, operatorId)
  properties: { roleDefinitionId: role('StorageTableDataContributor'), principalId: operatorId }
}

resource operatorOutlooks 'Microsoft.Authorization/roleAssignments@2022-04-01' = if (!empty(operatorId)) {
  scope: account::blobs::outlooks
  name: guid(account::blobs::outlooks.id, operatorId)
  properties: { roleDefinitionId: role('StorageBlobDataContributor'), principalId: operatorId }
}

output tableUri string = account.properties.primaryEndpoints.table
output blobUri string = account.properties.primaryEndpoints.blob
