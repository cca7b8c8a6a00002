// Both azd and az read this file, and it takes every value from the environment. docs/deploy.md lists them.
using 'main.bicep'

param name = readEnvironmentVariable('AZURE_ENV_NAME')
param location = readEnvironmentVariable('AZURE_LOCATION')
param operatorEmail = readEnvironmentVariable('POND_OPERATOR_EMAIL')
param operatorId = readEnvironmentVariable('AZURE_PRINCIPAL_ID', '')

param iotHubSku = readEnvironmentVariable('POND_IOT_HUB_SKU', 'F1')
param iotHubUnits = int(readEnvironmentVariable('POND_IOT_HUB_UNITS', '1'))
param iotHubPartitions = int(readEnvironmentVariable('POND_IOT_HUB_PARTITIONS', '2'))

param twilioAccountSid = readEnvironmentVariable('POND_TWILIO_ACCOUNT_SID', '')
param twilioAuthToken = readEnvironmentVariable('POND_TWILIO_AUTH_TOKEN', '')
param twilioFrom = readEnvironmentVariable('POND_TWILIO_FROM', '')
param twilioCallFrom = readEnvironmentVariable('POND_TWILIO_CALL_FROM', '')

param ntfyUrl = readEnvironmentVariable('POND_NTFY_URL', '')
param ntfyToken = readEnvironmentVariable('POND_NTFY_TOKEN', '')
param pushoverToken = readEnvironmentVariable('POND_PUSHOVER_TOKEN', '')
param telegramToken = readEnvironmentVariable('POND_TELEGRAM_TOKEN', '')
param webhookKey = readEnvironmentVariable('POND_WEBHOOK_KEY', '')

param smtpHost = readEnvironmentVariable('POND_SMTP_HOST', '')
param smtpPort = int(readEnvironmentVariable('POND_SMTP_PORT', '587'))
param smtpFrom = readEnvironmentVariable('POND_SMTP_FROM', '')
param smtpUser = readEnvironmentVariable('POND_SMTP_USER', '')
var password = readEnvironmentVariable('POND_SMTP_PASSWORD', '')
// A parameter file can fail only in a value, so this one carries the checks at the end of the file.
param smtpPassword = empty(problem) ? password : fail(problem)

param weatherProvider = readEnvironmentVariable('POND_WEATHER_PROVIDER', 'met-norway')
param weatherContact = readEnvironmentVariable('POND_WEATHER_CONTACT', '')
param weatherUrl = readEnvironmentVariable('POND_WEATHER_URL', '')
param weatherKey = readEnvironmentVariable('POND_WEATHER_KEY', '')

param watchdogUrl = readEnvironmentVariable('POND_WATCHDOG_URL', '')
param keepOutlooksDays = int(readEnvironmentVariable('POND_KEEP_OUTLOOKS_DAYS', '90'))
param dailyLogCapGb = readEnvironmentVariable('POND_DAILY_LOG_CAP_GB', '0.15')
param maxInstances = int(readEnvironmentVariable('POND_MAX_INSTANCES', '40'))
param alwaysReady = bool(readEnvironmentVariable('POND_ALWAYS_READY', 'false'))
param usePlaceholder = bool(readEnvironmentVariable('POND_USE_PLACEHOLDER', 'true'))
param monthlyBudget = int(readEnvironmentVariable('POND_MONTHLY_BUDGET', '0'))
param budgetStartMonth = readEnvironmentVariable('POND_BUDGET_START_MONTH', '')

// The app refuses to start on half a channel, and with none it could wake nobody. This says so before anything is made.
var hasSms = !empty(twilioAccountSid) && !empty(twilioAuthToken) && !empty(twilioFrom)
var hasMail = !empty(smtpHost) && !empty(smtpFrom) && empty(smtpUser) == empty(password)
var hasOther = !empty('${ntfyUrl}${pushoverToken}${telegramToken}${webhookKey}')
var checks = [
  {
    fails: !hasSms && !empty('${twilioAccountSid}${twilioAuthToken}${twilioFrom}${twilioCallFrom}')
    advice: 'Set all of POND_TWILIO_ACCOUNT_SID, POND_TWILIO_AUTH_TOKEN and POND_TWILIO_FROM, or none.'
  }
  {
    fails: !hasMail && !empty('${smtpHost}${smtpFrom}${smtpUser}${password}')
    advice: 'Set POND_SMTP_HOST and POND_SMTP_FROM, and both or neither of POND_SMTP_USER and POND_SMTP_PASSWORD.'
  }
  { fails: empty(ntfyUrl) && !empty(ntfyToken), advice: 'Set POND_NTFY_URL as well as POND_NTFY_TOKEN.' }
  { fails: !empty(webhookKey) && length(webhookKey) < 32, advice: 'POND_WEBHOOK_KEY needs at least 32 characters.' }
  {
    fails: !empty(weatherKey) && weatherProvider != 'open-meteo'
    advice: 'POND_WEATHER_KEY is for Open-Meteo, so set POND_WEATHER_PROVIDER=open-meteo.'
  }
  {
    fails: !hasSms && !hasMail && !hasOther
    advice: 'Set up a channel, such as POND_NTFY_URL=https://ntfy.sh, or no alert can reach anyone.'
  }
]
var problem = join(map(filter(checks, check => check.fails), check => check.advice), ' ')
