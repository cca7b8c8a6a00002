// Azure Monitor sends these, so they arrive when the app itself can send nothing.

param name string
param location string
param email string
param iotHubSku string
param iotHubUnits int

var dailyMessagesPerUnit = {
  none: 0
  F1: 8000
  B1: 400000
  S1: 400000
  B2: 6000000
  S2: 6000000
  B3: 300000000
  S3: 300000000
}

var metricAlarms = [
  {
    name: 'dead-letters'
    description: 'A queued message failed ten times. List and replay it with `pond dead-letters --azure`.'
    used: true
    type: 'Microsoft.ServiceBus/namespaces'
    metric: 'DeadletteredMessages'
    above: 0
  }
  {
    name: 'hub-quota'
    description: 'IoT Hub has used 90% of today\'s messages. At 100% it refuses readings until midnight UTC.'
    used: iotHubSku != 'none'
    type: 'Microsoft.Devices/IotHubs'
    metric: 'dailyMessageQuotaUsed'
    above: dailyMessagesPerUnit[iotHubSku] * iotHubUnits * 9 / 10
  }
]

// When Azure stops an idle instance, the host logs the worker's exit code 143, and cancels whatever was running. Neither
// is a fault. A time-out is also a cancellation, and is one.
var failuresQuery = '''
let routine = exceptions
  | extend words = strcat(outerType, " ", outerMessage, " ", innermostType, " ", innermostMessage)
  | where words contains "exited with code 143" or (words contains "CanceledException" and words !contains "timeout");
union
  (exceptions | where itemId !in ((routine | project itemId))),
  (requests
    | where success == false and not(toint(resultCode) between (400 .. 499))
    | where operation_Id !in ((routine | where isnotempty(operation_Id) | project operation_Id)))
'''

var ownerRole = '8e3af657-a8ff-443c-a75c-2fe8c4bcb635'

var logAlarms = [
  {
    name: 'sweep-stopped'
    description: 'No sweep has finished for 30 minutes, so a silent probe would go unnoticed. Or the daily log cap is reached.'
    severity: 0
    query: 'customMetrics | where name == "pond.sweeps" and valueSum > 0'
    operator: 'LessThan'
    rows: 1
  }
  {
    name: 'failures'
    description: 'Functions are failing. See Failures in Application Insights.'
    severity: 1
    query: failuresQuery
    operator: 'GreaterThan'
    rows: 0
  }
]

resource operator 'Microsoft.Insights/actionGroups@2023-01-01' = {
  name: name
  location: 'global'
  properties: {
    enabled: true
    groupShortName: 'pond'
    emailReceivers: [{ name: 'operator', emailAddress: email, useCommonAlertSchema: true }]
    // The address above gets nothing until it has been verified, so the subscription's owners are mailed too.
    armRoleReceivers: [{ name: 'owners', roleId: ownerRole, useCommonAlertSchema: true }]
  }
}

resource metricRules 'Microsoft.Insights/metricAlerts@2018-03-01' = [
  for alarm in filter(metricAlarms, alarm => alarm.used): {
    name: '${name}-${alarm.name}'
    location: 'global'
    properties: {
      description: alarm.description
      enabled: true
      severity: 1
      scopes: [resourceId(alarm.type, name)]
      evaluationFrequency: 'PT5M'
      windowSize: 'PT15M'
      criteria: {
        'odata.type': 'Microsoft.Azure.Monitor.SingleResourceMultipleMetricCriteria'
        allOf: [
          {
            name: alarm.name
            criterionType: 'StaticThresholdCriterion'
            metricNamespace: alarm.type
            metricName: alarm.metric
            timeAggregation: 'Maximum'
            operator: 'GreaterThan'
            threshold: alarm.above
          }
        ]
      }
      actions: [{ actionGroupId: operator.id }]
    }
  }
]

resource logRules 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = [
  for alarm in logAlarms: {
    name: '${name}-${alarm.name}'
    location: location
    properties: {
      description: alarm.description
      enabled: true
      autoMitigate: true
      severity: alarm.severity
      scopes: [resourceId('Microsoft.Insights/components', name)]
      evaluationFrequency: 'PT15M'
      windowSize: 'PT30M'
      // A new workspace has no tables to check a query against.
      skipQueryValidation: true
      criteria: {
        allOf: [{ query: alarm.query, timeAggregation: 'Count', operator: alarm.operator, threshold: alarm.rows }]
      }
      actions: { actionGroups: [operator.id] }
    }
  }
]
