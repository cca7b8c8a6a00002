using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Azure;
using ServerlessPond.Channels;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Sending;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Integration.Tests.Deployment;

/// <summary>Holds the template against the built app.</summary>
public sealed class TemplateTests
{
    // The settings of the identity count as the host's, so that no credential is set up here.
    private const string SettingOfHost =
        "^(AzureWebJobs|WEBSITE_|APPLICATIONINSIGHTS_|PondHub)|__(credential|clientId)$";

    [SkippableFact]
    public async Task Every_queue_table_container_and_consumer_group_that_the_app_uses_is_made()
    {
        var template = await Deployments.Full;
        static IEnumerable<string> Triggers(string field) =>
            FunctionMetadata.ReadAll().Select(function => (string?)function.Trigger[field]).OfType<string>().Order();

        Assert.Equal(IWorkQueue.Names.Order(), template.Names("Microsoft.ServiceBus/namespaces/queues").Order());
        Assert.Equal(IWorkQueue.Names.Order(), Triggers("queueName"));
        Assert.Equal(
            Triggers("consumerGroup"),
            template.Names("Microsoft.Devices/IotHubs/eventHubEndpoints/ConsumerGroups")
        );
        Assert.Equal([AzureStorage.Table], template.Names("Microsoft.Storage/storageAccounts/tableServices/tables"));
        Assert.Equal(
            [AzureStorage.Container, "deployments"],
            template.Names("Microsoft.Storage/storageAccounts/blobServices/containers")
        );
        Assert.Contains(
            $"\"{AzureStorage.Container}/daily/\"",
            template.Properties("Microsoft.Storage/storageAccounts/managementPolicies").ToJsonString()
        );
    }

    [SkippableFact]
    public async Task The_app_starts_on_the_settings_and_reads_every_one_that_is_not_the_hosts()
    {
        var settings = (await Deployments.Full).AppSettings;
        var ofApp = settings.Where(setting => !Regex.IsMatch(setting.Key, SettingOfHost));
        var provider = new WatchedSettings(ofApp.Select(AsTheAppReadsIt));
        var configuration = new ConfigurationRoot([provider]);
        await using var services = new ServiceCollection()
            .AddMonitoring(InstallationSettings.From(configuration))
            .AddAzureStorage(configuration)
            .AddChannels(configuration, AnswerPath.Callbacks)
            .BuildServiceProvider(new ServiceProviderOptions { ValidateOnBuild = true });

        Assert.Equal(
            Enum.GetValues<Medium>(),
            services.GetServices<IChannel>().Select(channel => channel.Traits.Medium).Order()
        );
        Assert.Empty(provider.Unread);
        string[] connections = ["AzureWebJobsStorage", AzureStorage.StorageConnection, AzureStorage.BusConnection];
        foreach (var connection in connections)
        {
            Assert.Equal("managedidentity", settings[$"{connection}__credential"]);
            Assert.Matches(@"userAssignedIdentities.*\.clientId\]$", settings[$"{connection}__clientId"]);
        }

        AssertTriggersHaveTheirSettings(settings);
        Assert.Equal("false", settings["AzureWebJobs_Ingest_Disabled"]);
    }

    [SkippableFact]
    public async Task The_outputs_are_what_the_command_needs_and_hold_no_secret()
    {
        var outputs = (await Deployments.Full).Outputs;
        var environment = outputs.Select(output =>
            KeyValuePair.Create(
                output.Key.Replace("__", ":", StringComparison.Ordinal),
                (string?)"https://only-azure-knows-this.invalid/"
            )
        );

        Assert.NotEmpty(new ServiceCollection().AddAzureStorage(Services.Configuration(environment)));
        Assert.All(outputs.Values, value =>
            Assert.DoesNotMatch("(?i)listKeys|secret|password|token|ConnectionString", value)
        );
    }

    [SkippableFact]
    public async Task The_apps_identity_has_these_roles_and_no_others()
    {
        var roles = (await Deployments.Full).OfType("Microsoft.Authorization/roleAssignments");
        var granted = roles.Where(IsOfTheApp).Select(Describe);

        Assert.Equal(
            [
                "Microsoft.Insights 3913510d-42f4-4e42-8a64-420c390055eb", // Monitoring Metrics Publisher
                "Microsoft.KeyVault 4633458b-17de-408a-b874-0445c86b69e6", // Key Vault Secrets User
                "Microsoft.ServiceBus 090c5cfd-751d-490a-894a-3ce6f1109419", // Azure Service Bus Data Owner
                "Microsoft.Storage 0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3", // Storage Table Data Contributor
                "Microsoft.Storage b7e6dc6d-f1e8-4753-8033-0f276bb0955b", // Storage Blob Data Owner
            ],
            granted.Order()
        );

        static bool IsOfTheApp(JsonNode role)
        {
            var principal = (string)role["properties"]!["principalId"]!;
            return principal.Contains("userAssignedIdentities", StringComparison.Ordinal);
        }

        static string Describe(JsonNode role)
        {
            var provider = Regex.Match((string)role["id"]!, @"providers/(Microsoft\.\w+)/").Groups[1];
            var definition = (string)role["properties"]!["roleDefinitionId"]!;
            return $"{provider} {definition.Split('/')[^1]}";
        }
    }

    [SkippableFact]
    public async Task No_service_takes_a_shared_key_or_old_TLS_and_secrets_reach_the_app_through_the_vault()
    {
        var template = await Deployments.Full;
        var storage = template.Properties("Microsoft.Storage/storageAccounts");
        var bus = template.Properties("Microsoft.ServiceBus/namespaces");
        var site = template.Properties("Microsoft.Web/sites");

        Assert.False((bool)storage["allowSharedKeyAccess"]!);
        Assert.False((bool)storage["allowBlobPublicAccess"]!);
        Assert.Equal("TLS1_2", (string?)storage["minimumTlsVersion"]);
        Assert.True((bool)bus["disableLocalAuth"]!);
        Assert.Equal("1.2", (string?)bus["minimumTlsVersion"]);
        Assert.True((bool)site["httpsOnly"]!);
        Assert.Equal("1.2", (string?)site["siteConfig"]!["minTlsVersion"]);
        Assert.Equal("1.2", (string?)template.Properties("Microsoft.Devices/IotHubs")["minTlsVersion"]);
        Assert.Equal($"{Environment.Version.Major}.0", (string?)site["functionAppConfig"]!["runtime"]!["version"]);
        Assert.All(
            [
                "PondHub",
                "Pond__SigningKey",
                "Pond__WatchdogUrl",
                "Twilio__AuthToken",
                "Smtp__Password",
                "Ntfy__Token",
                "Pushover__Token",
                "Telegram__Token",
                "Webhook__Key",
                "Weather__Key",
            ],
            name => Assert.Contains("@Microsoft.KeyVault(SecretUri=", template.AppSettings[name])
        );
    }

    [SkippableFact]
    public async Task One_instance_serves_a_first_visit()
    {
        var site = (await Deployments.Full).Properties("Microsoft.Web/sites");
        var scale = site["functionAppConfig"]!["scaleAndConcurrency"]!;

        Assert.InRange((int)scale["triggers"]!["http"]!["perInstanceConcurrency"]!, 16, 1000);
    }

    [SkippableFact]
    public async Task Without_a_hub_its_trigger_is_off_and_nothing_refers_to_it()
    {
        var template = await Template.PredictAsync([
            .. Deployments.Mail,
            "POND_IOT_HUB_SKU=none",
            "POND_ALWAYS_READY=true",
            "POND_USE_PLACEHOLDER=false",
            "POND_MONTHLY_BUDGET=5",
            "POND_BUDGET_START_MONTH=2026-12",
        ]);
        var ingest = FunctionMetadata.ReadAll().Single(function => function.TriggerType == "eventHubTrigger");
        var scale = template.Properties("Microsoft.Web/sites")["functionAppConfig"]!["scaleAndConcurrency"]!;
        var warm = scale["alwaysReady"]!.AsArray();
        var notify = FunctionMetadata
            .ReadAll()
            .Single(function => (string?)function.Trigger["queueName"] == IWorkQueue.Alerts);

        Assert.DoesNotContain(template.Resources, resource =>
            resource.ToJsonString().Contains("Microsoft.Devices", StringComparison.Ordinal)
        );
        Assert.Equal("true", template.AppSettings[$"AzureWebJobs_{ingest.Name}_Disabled"]);
        AssertTriggersHaveTheirSettings(template.AppSettings);
        Assert.Equal([$"function:{notify.Name}", "http"], warm.Select(group => (string?)group!["name"]));
        Assert.Equal("0", template.AppSettings["WEBSITE_USE_PLACEHOLDER_DOTNETISOLATED"]);
        Assert.Equal(5, (int)template.Properties("Microsoft.Consumption/budgets")["amount"]!);
    }

    [SkippableFact]
    public async Task Half_a_channel_is_refused_before_anything_is_made()
    {
        await Deployments.Full;

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            Template.PredictAsync([.. Deployments.Mail, "POND_TWILIO_AUTH_TOKEN=secret"])
        );

        Assert.Contains("Set all of POND_TWILIO_ACCOUNT_SID", error.Message);
    }

    private static KeyValuePair<string, string> AsTheAppReadsIt(KeyValuePair<string, string> setting)
    {
        var name = setting.Key.Replace("__", ":", StringComparison.Ordinal);
        var isExpression = setting.Value.StartsWith('[');
        return new(name, isExpression ? StandInFor(setting.Key) : setting.Value);
    }

    /// <summary>A value that only Azure knows. An address serves for most, and is also long enough for a key.</summary>
    private static string StandInFor(string setting) =>
        setting switch
        {
            "Pushover__Token" => "token",
            "Telegram__Token" => "1:token",
            _ => "https://only-azure-knows-this.invalid/",
        };

    private static void AssertTriggersHaveTheirSettings(Dictionary<string, string> settings)
    {
        foreach (var trigger in FunctionMetadata.ReadAll().Select(function => function.Trigger))
        {
            Assert.All(Regex.Matches(trigger.ToJsonString(), @"%(\w+)%"), name =>
                Assert.NotEmpty(settings[name.Groups[1].Value])
            );
            if ((string?)trigger["connection"] is { } connection)
            {
                Assert.NotEmpty(
                    settings.GetValueOrDefault(connection) ?? settings[$"{connection}__fullyQualifiedNamespace"]
                );
            }
        }
    }

    /// <summary>Settings that know which of them have been asked for.</summary>
    private sealed class WatchedSettings : ConfigurationProvider
    {
        public WatchedSettings(IEnumerable<KeyValuePair<string, string>> settings)
        {
            foreach (var (name, value) in settings)
            {
                Data[name] = value;
                Unread.Add(name);
            }
        }

        public HashSet<string> Unread { get; } = new(StringComparer.OrdinalIgnoreCase);

        public override bool TryGet(string key, out string? value)
        {
            Unread.Remove(key);
            return base.TryGet(key, out value);
        }
    }
}
