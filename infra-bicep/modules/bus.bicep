import { role } from 'roles.bicep'

@minLength(6)
param name string
param location string
param appPrincipalId string
param operatorId string

var queueNames = ['alerts', 'sweeps', 'jobs']

resource bus 'Microsoft.ServiceBus/namespaces@2024-01-01' = {
  name: name
  location: location
  sku: { name: 'Basic', tier: 'Basic' }
  properties: { disableLocalAuth: true, minimumTlsVersion: '1.2' }
}

resource queues 'Microsoft.ServiceBus/namespaces/queues@2024-01-01' = [
  for queue in queueNames: {
    parent: bus
    name: queue
    properties: {
      // How long a crashed instance holds a message. A live one renews its lock.
      lockDuration: 'PT1M'
      maxDeliveryCount: 10
      defaultMessageTimeToLive: 'P14D'
      deadLetteringOnMessageExpiration: true
    }
  }
]

// Sender and Receiver cannot read a queue's length. Functions then scales by peeking, and scheduled reminders can hide
// a due alert.
resource appRole 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: bus
  name: guid(bus.id, appPrincipalId, 'ServiceBusDataOwner')
  properties: {
    roleDefinitionId: role('ServiceBusDataOwner')
    principalId: appPrincipalId
    principalType: 'ServicePrincipal'
  }
}

resource operatorRoles 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for roleName in ['ServiceBusDataSender', 'ServiceBusDataReceiver']: if (!empty(operatorId)) {
    scope: bus
    name: guid(bus.id, operatorId, roleName)
    properties: { roleDefinitionId: role(roleName), principalId: operatorId }
  }
]

// The endpoint has the form https://HOST:443/.
output host string = split(split(bus.properties.serviceBusEndpoint, '/')[2], ':')[0]
