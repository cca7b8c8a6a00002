using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    [SkippableFact]
    public async Task An_upload_is_previewed_without_being_stored_and_asks_what_it_cannot_know()
    {
        var farm = await NewFarmAsync();
        const string File = "Date;Time;DO (mg/L);Temp (°F)\n03/04/2024;06:00;1,5;80,6\n03/04/2024;07:00;2,5;80,6\n";
        const string Held = "ponds/north/readings?from=2024-01-01";

        var question = (await farm.Operator.PostAsync("ponds/north/imports/preview", File)).Is(422).Json;
        var answer = $"{question["option"]}={question["choices"]![0]}";
        var preview = (await farm.Operator.PostAsync($"ponds/north/imports/preview?{answer}", File)).Is(200).Json;

        Assert.Equal(
            farm.Settings.Zone.At(new(2024, 4, 3), new(6, 0)),
            (DateTimeOffset)preview["sample"]![0]!["time"]!
        );
        Assert.Equal(27, (double)preview["sample"]![0]!["temp"]!);
        Assert.Empty((await farm.Viewer.GetAsync(Held)).Items);

        const string Import = "ponds/north/imports?date-order=day-first";
        var first = (await farm.Operator.PostAsync(Import, File)).Is(200);
        var repeat = (await farm.Operator.PostAsync(Import, File)).Is(200);

        Assert.Equal(2, (int)first.Json["added"]!);
        Assert.Equal(0, (int)repeat.Json["added"]!);
        Assert.Equal(2, (await farm.Viewer.GetAsync(Held)).Items.Count);
        Assert.Empty((await farm.Viewer.GetAsync("alerts")).Items);
        (await farm.Operator.PostAsync("ponds/north/imports", "a shopping list")).Is(400);
    }

    [SkippableFact]
    public async Task A_preview_asks_about_a_night_and_lists_what_it_ignores()
    {
        const string File = "Date,DO PM,DO AM,Keeper\n2024-04-03,9,3,Ana";
        const string Preview = "ponds/north/imports/preview";
        var farm = await NewFarmAsync();

        var question = (await farm.Operator.PostAsync(Preview, File)).Is(422).Json;
        var answer = $"{question["option"]}={question["choices"]![0]}";
        var preview = (await farm.Operator.PostAsync($"{Preview}?{answer}", File)).Is(200).Json;

        Assert.Equal(farm.Settings.Zone.At(new(2024, 4, 4), new(6, 0)), (DateTimeOffset)preview["report"]!["last"]!);
        Assert.Equal("Keeper", (string?)preview["report"]!["ignoredColumns"]![0]!["heading"]);
    }

    [SkippableFact]
    public async Task A_download_has_one_header_and_imports_again_whole()
    {
        var farm = await NewFarmAsync();
        var sent = Enumerable
            .Range(0, 6)
            .Select(i => new
            {
                time = TestFarm.Now.AddDays(-5 * i).ToUnixTimeSeconds(),
                @do = 6 + i,
                temp = i == 2 ? -127 : 27,
            });
        (await farm.Device.PostAsync("telemetry", sent)).Is(200);

        var file = await farm.Viewer.GetAsync("ponds/north/readings.csv");
        (await farm.Operator.PostAsync("ponds/south/imports", file.Text)).Is(200);

        Assert.Equal(
            $"attachment; filename=\"{farm.Settings.Id}-north-readings.csv\"",
            file.Headers["Content-Disposition"]
        );
        Assert.Equal(7, file.Text.TrimEnd().Split('\n').Length);
        Assert.Equal(file.Text, (await farm.Viewer.GetAsync("ponds/south/readings.csv")).Text);
    }

    [SkippableFact]
    public async Task A_file_that_disagrees_says_so_first_and_can_be_withdrawn_whole()
    {
        var farm = await NewFarmAsync();
        (await farm.Operator.PostAsync("ponds/south/imports", farm.Swing(low: 6))).Is(200);
        var wrong = farm.Swing(low: 1);

        var preview = (await farm.Operator.PostAsync("ponds/south/imports/preview", wrong)).Is(200).Json;
        var refusal = (await farm.Operator.PostAsync("ponds/south/imports?on-disagreement=stop", wrong)).Is(
            409,
            "on oxygen"
        );

        var found = Assert.Single(preview["disagreements"]!.AsArray())!;
        Assert.Equal(49, (int)found["differing"]!);
        Assert.Equal(5, (double)found["stored"]! - (double)found["inFile"]!, tolerance: 0.1);
        Assert.Equal("file-disagrees", (string?)refusal.Json["code"]);
        Assert.Single((await farm.Viewer.GetAsync("ponds/south/imports")).Items);

        // A program that knows nothing of the check still has its file taken.
        var taken = (await farm.Operator.PostAsync("ponds/south/imports?name=east.csv", wrong)).Is(200).Json;
        var withdrawn = (await farm.Operator.SendAsync("PUT", $"ponds/south/imports/{taken["id"]}/withdrawal"))
            .Is(200)
            .Json;

        Assert.Equal("east.csv", (string?)withdrawn["file"]);
        Assert.Equal(49, (int)withdrawn["readings"]!);
        var outlook = (await farm.Viewer.GetAsync("ponds/south/outlook")).Json;
        Assert.InRange((double)outlook["nights"]![0]!["minimum"]!, 5, 6.5);
        (await farm.Operator.PostAsync("ponds/south/imports/preview", wrong)).Is(200, "They stay withdrawn");
    }
}
