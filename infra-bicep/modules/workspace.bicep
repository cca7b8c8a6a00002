// A workspace and its transformation each name the other. So the workspace is made bare, and is given its settings here
// once the transformation exists.

@minLength(4)
param name string
param location string
param dailyCapGb string
param transformationId string

resource workspace 'Microsoft.OperationalInsights/workspaces@2025-02-01' = {
  name: name
  location: location
  properties: {
    sku: { name: 'PerGB2018' }
    retentionInDays: 30
    workspaceCapping: { dailyQuotaGb: json(dailyCapGb) }
    defaultDataCollectionRuleResourceId: transformationId
  }
}
