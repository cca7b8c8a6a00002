param name string
param location string
param sku string
param units int
param partitions int
param vaultName string

resource hub 'Microsoft.Devices/IotHubs@2023-06-30' = {
  name: name
  location: location
  sku: { name: sku, capacity: units }
  properties: {
    minTlsVersion: '1.2'
    eventHubEndpoints: {
      // How long the app can be down before a reading is lost. These are the most that each tier allows.
      events: { retentionTimeInDays: sku == 'F1' ? 1 : 7, partitionCount: partitions }
    }
    routing: {
      fallbackRoute: { source: 'DeviceMessages', condition: 'true', endpointNames: ['events'], isEnabled: true }
    }
  }
}

resource consumerGroup 'Microsoft.Devices/IotHubs/eventHubEndpoints/ConsumerGroups@2023-06-30' = {
  name: '${hub.name}/events/pond'
  properties: { name: 'pond' }
}

resource vault 'Microsoft.KeyVault/vaults@2024-11-01' existing = {
  name: vaultName
}

var events = hub.properties.eventHubEndpoints.events
var serviceKey = filter(hub.listKeys().value, key => key.keyName == 'service')[0].primaryKey
var serviceAccess = 'SharedAccessKeyName=service;SharedAccessKey=${serviceKey}'

// The built-in endpoint takes no managed identity. The hub's own policy named service has the right ServiceConnect and
// no other.
resource connection 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = {
  parent: vault
  name: 'iot-hub-events'
  properties: {
    value: 'Endpoint=${events.endpoint};${serviceAccess};EntityPath=${events.path}'
  }
}

output path string = events.path
output reference string = connection.properties.secretUriWithVersion
