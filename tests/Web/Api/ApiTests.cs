using System.Text.RegularExpressions;
using Microsoft.OpenApi;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Web.Tests.Api;

/// <summary>What must hold on both hosts. The other parts of this class are by topic.</summary>
public abstract partial class ApiTests(SharedInstallation shared) : IClassFixture<SharedInstallation>
{
    [SkippableFact]
    public async Task The_OpenAPI_document_is_valid_to_an_independent_reader()
    {
        var read = OpenApiDocument.Parse((await NewFarmAsync()).Anyone.Contract!.Text, "json");

        Assert.Empty(read.Diagnostic!.Errors);
        Assert.Empty(read.Diagnostic.Warnings);
        Assert.Contains("staleMinutes", read.Document!.Components!.Schemas!["Pond"].Required!);
        Assert.Contains("handMeters", read.Document.Components.Schemas["PondSettings"].Properties!.Keys);
    }

    [SkippableFact]
    public async Task An_answer_that_departs_from_the_document_would_fail_these_tests()
    {
        var viewer = (await NewFarmAsync()).Viewer;
        var answer = await viewer.GetAsync("ponds");
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(viewer.Host.Url, "api/v1/ponds"));
        var renamed = new Answer(
            200,
            answer.MediaType,
            answer.Text.Replace("\"critical\"", "\"fatal\"", StringComparison.Ordinal),
            answer.Headers
        );

        Assert.Contains(
            "critical",
            Assert.Throws<Xunit.Sdk.FailException>(() => viewer.Contract!.Check(request, renamed)).Message,
            StringComparison.Ordinal
        );
    }

    [SkippableFact]
    public async Task Health_needs_no_token_and_fails_while_the_sweep_is_overdue()
    {
        var farm = await NewFarmAsync();
        var store = farm.Host.Get<ITableStore>();
        Assert.True((bool)(await farm.Anyone.GetAsync("/health")).Json["healthy"]!);
        (await farm.Anyone.SendAsync("HEAD", "/health")).Is(200);

        // A timer's real sweep may come between.
        Answer health = null!;
        Answer ponds = null!;
        await Eventually.TrueAsync(
            async () =>
            {
                await store.PutAsync("system", [("sweep", new { time = TestFarm.Now.AddMinutes(-20) })], default);
                ponds = await farm.Viewer.GetAsync("ponds");
                health = await farm.Anyone.SendAsync("GET", "/health");
                return health.Status != 200;
            },
            "health to fail"
        );
        await store.PutAsync("system", [("sweep", new { time = TestFarm.Now })], default);

        health.Is(503, "overdue");
        Assert.Contains("silent probes has not run for 20 min", ponds.Text, StringComparison.Ordinal);
        Assert.Empty((await farm.Viewer.GetAsync("ponds")).Json["warnings"]!.AsArray());
    }

    [SkippableFact]
    public async Task The_dashboard_comes_with_a_strict_policy_and_files_that_are_kept_and_compressed()
    {
        var anyone = (await NewFarmAsync()).Anyone;

        var page = await anyone.GetAsync("/");
        var script = page.Text.Split('"').Single(part => part.EndsWith("/app.js", StringComparison.Ordinal));
        var file = await anyone.SendAsync("GET", $"/{script}", null, ("Accept-Encoding", "br"));

        Assert.StartsWith(
            "default-src 'none'; script-src 'self'; style-src 'self';",
            page.Headers["Content-Security-Policy"],
            StringComparison.Ordinal
        );
        Assert.Equal("no-store", page.Headers["Cache-Control"]);
        Assert.Equal("nosniff", page.Headers["X-Content-Type-Options"]);
        Assert.Equal("no-referrer", page.Headers["Referrer-Policy"]);
        Assert.Equal("text/javascript", file.MediaType);
        Assert.Equal("br", file.Headers["Content-Encoding"]);
        Assert.Equal("public, max-age=31536000, immutable", file.Headers["Cache-Control"]);
        Assert.Equal("no-store", (await anyone.GetAsync("/assets/another-release/app.js")).Headers["Cache-Control"]);
        (await anyone.SendAsync("GET", "/assets/x/missing.js")).Is(404);
    }

    [SkippableFact]
    public async Task A_wrong_address_or_method_is_a_problem_that_says_what_is_right()
    {
        var owner = (await NewFarmAsync()).Owner;

        Assert.Equal(
            "application/problem+json",
            (await owner.SendAsync("GET", "pools")).Is(404, "openapi.json").MediaType
        );
        Assert.Equal("GET", (await owner.SendAsync("DELETE", "ponds")).Is(405).Headers["Allow"]);
    }

    [SkippableFact]
    public async Task The_service_worker_names_every_file_of_the_release_and_the_manifests_icons_are_served()
    {
        var anyone = (await NewFarmAsync()).Anyone;
        var folder = Repository.PathOf("shared/Web/Dashboard/assets");
        var files = Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Except(["index.html", "manifest.webmanifest", "worker/service-worker.js"])
            .Where(name => !name.EndsWith(".d.ts", StringComparison.Ordinal));

        var worker = await anyone.GetAsync("/service-worker.js");
        var icons = (await anyone.GetAsync("/manifest.webmanifest")).Json["icons"]!.AsArray();

        var release = Regex.Match((await anyone.GetAsync("/")).Text, "assets/[0-9a-f]+").Value;
        Assert.Contains($"const FOLDER = \"{release}\";", worker.Text, StringComparison.Ordinal);
        Assert.All(files, name => Assert.Contains($"\"{name}\"", worker.Text, StringComparison.Ordinal));
        Assert.Equal("no-store", worker.Headers["Cache-Control"]);
        Assert.Equal("image/png", (await anyone.GetAsync($"/{icons[0]!["src"]}")).MediaType);
    }

    private protected abstract Task<Installation> StartAsync();

    private async Task<TestFarm> NewFarmAsync(string north = "north") =>
        await TestFarm.CreateAsync(await shared.GetAsync(StartAsync), north);
}
