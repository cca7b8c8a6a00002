import { role } from 'roles.bicep'

@minLength(4)
param name string
param location string
param appPrincipalId string
param dailyCapGb string

// The Functions host records the address of every request, and no setting of its own stops that. An address can hold a
// device's key or an answer link, so the workspace drops it before it stores anything. A request may also be named
// after its path, and its logs after the request. The name of a function has no slash, so that is kept.
func withoutPath(column string) string => 'extend ${column} = iif(${column} contains "/", "Web", ${column})'

var transformations = {
  AppRequests: 'source | project-away Url, Properties | ${withoutPath('Name')} | ${withoutPath('OperationName')}'
  AppDependencies: 'source | ${withoutPath('OperationName')}'
  AppExceptions: 'source | ${withoutPath('OperationName')}'
  AppTraces: 'source | ${withoutPath('OperationName')}'
}

// Making it again would part it from its transformation for a while at each deployment.
@onlyIfNotExists()
resource workspace 'Microsoft.OperationalInsights/workspaces@2025-02-01' = {
  name: name
  location: location
  properties: { sku: { name: 'PerGB2018' } }
}

resource transformation 'Microsoft.Insights/dataCollectionRules@2023-03-11' = {
  name: name
  location: location
  kind: 'WorkspaceTransforms'
  properties: {
    dataSources: {}
    destinations: { logAnalytics: [{ name: 'workspace', workspaceResourceId: workspace.id }] }
    dataFlows: [
      for table in items(transformations): {
        streams: ['Microsoft-Table-${table.key}']
        destinations: ['workspace']
        transformKql: table.value
      }
    ]
  }
  // Azure refuses a transformation of a table that the workspace does not yet have.
  dependsOn: [insights]
}

module workspaceSettings 'workspace.bicep' = {
  params: { name: name, location: location, dailyCapGb: dailyCapGb, transformationId: transformation.id }
}

resource insights 'Microsoft.Insights/components@2020-02-02' = {
  name: name
  location: location
  kind: 'web'
  properties: { Application_Type: 'web', WorkspaceResourceId: workspace.id, DisableLocalAuth: true }
}

resource appRole 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: insights
  name: guid(insights.id, appPrincipalId, 'MonitoringMetricsPublisher')
  properties: {
    roleDefinitionId: role('MonitoringMetricsPublisher')
    principalId: appPrincipalId
    principalType: 'ServicePrincipal'
  }
}
