using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Hosting;
using ServerlessPond.Azure;
using ServerlessPond.Channels;
using ServerlessPond.Functions;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web;

// The settings come from the environment, so there is no file to watch. The builder decides that before it reads args.
Environment.SetEnvironmentVariable("DOTNET_hostBuilder__reloadConfigOnChange", "false");

var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();
builder.Services.SkipDataProtectionKeys();
builder.AddTelemetry();

// Each of these validates its settings, so a wrong one stops the app before it takes any work.
builder.Services.AddMonitoring(InstallationSettings.From(builder.Configuration));
builder.Services.AddAzureStorage(builder.Configuration);
builder.Services.AddChannels(builder.Configuration, AnswerPath.Callbacks);
builder.Services.AddWeb();

await builder.Build().RunAsync();
