using System.Xml.Linq;

namespace ServerlessPond.Integration.Tests.Deployment;

/// <summary>What only a real Functions host acts on, and so no other test would miss.</summary>
public sealed class TriggerTests
{
    [Fact]
    public void A_hub_batch_comes_as_bytes_and_is_retried_without_end()
    {
        var ingest = FunctionMetadata.ReadAll().Single(function => function.TriggerType == "eventHubTrigger");

        Assert.Equal("Many", (string?)ingest.Trigger["cardinality"]);
        Assert.Equal("Binary", (string?)ingest.Trigger["dataType"]);
        Assert.Equal(-1, (int)ingest.Json["retry"]!["maxRetryCount"]!);
    }

    [Fact]
    public void The_host_gets_an_Event_Hubs_extension_that_keeps_its_batch_at_shutdown()
    {
        var folder = Tools.WorkerFolder.Replace("functions/bin/", "functions/obj/", StringComparison.Ordinal);
        var extension = XDocument
            .Load(Path.Combine(folder, "WorkerExtensions/WorkerExtensions.csproj"))
            .Descendants("PackageReference")
            .Single(package => (string?)package.Attribute("Include") == "Microsoft.Azure.WebJobs.Extensions.EventHubs");

        Assert.True(Version.Parse((string)extension.Attribute("Version")!) >= new Version(6, 2, 0));
    }
}
