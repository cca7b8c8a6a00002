using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Rows;

public class TableReaderTests
{
    private const int Start = 1769752800;

    [Fact]
    public void A_key_that_first_comes_late_in_json_is_read()
    {
        var lines = Enumerable.Range(Start, 500).Select(time => $$"""{"time":{{time}},"do":5}""").ToArray();
        lines[450] = lines[450].Replace("}", ",\"ph\":7}");

        var readings = Read(string.Join('\n', lines)).Readings;

        Assert.Equal(500, readings.Count);
        Assert.Equal(7, readings[450].Ph);
    }

    [Fact]
    public void Quoted_cells_survive_the_edges_of_buffers()
    {
        static string Row(int i) => $"{Start + i},\"a, \"\"b\"\"\n{new string('c', i % 37)}\",{i % 9}\" deep,\"5,5\"";

        var result = Read("time,note,depth,do\n" + string.Join('\n', Enumerable.Range(0, 5000).Select(Row)));

        Assert.Equal(5000, result.Readings.Count(reading => reading.Oxygen == 5.5));
        Assert.Empty(result.Report.Skipped);
    }

    [Fact]
    public void Oxygen_that_a_workbook_shows_as_a_percentage_is_read_as_saturation()
    {
        var sheet = new Sheet("Log", ["Time", "DO", "Temp"], [new DateTime(2026, 1, 30, 6, 0, 0), 0.5m, 20]);

        Assert.Equal("01-30 06:00 4.546//20", Read(Workbook.Of(sheet)).Brief());
    }

    // The workbook's values are invented. NPOI 2.7.2 wrote it, with a date and a temperature merged over two rows.
    [Fact]
    public void An_xls_workbook_gives_its_sheets_dates_times_and_merged_cells()
    {
        var book = File.ReadAllBytes(Repository.PathOf("tests/Loggers/Rows/two-ponds.xls"));

        var result = Read(book, "site=Étang 2");

        Assert.Equal(["Étang 1", "Étang 2"], Question(() => Read(book)).Choices);
        Assert.Equal("xls workbook", result.Report.Format);
        Assert.Equal("01-30 06:00 5.5//24.5; 01-30 18:00 9.5//24.5", result.Brief());
        Assert.Equal([new("Étang 1", 0), new("Étang 2", 2), new SheetReport("Vide", 0)], result.Report.Sheets);
        Assert.Contains("damaged", Refusal(() => Read(book[..600])));
    }

    [Fact]
    public void An_envelope_gives_its_longest_list_and_the_names_of_its_numbered_keys()
    {
        const string Text = """
            {"tags":[{"name":"koi"}],"channel":{"created_at":"2020-01-01","field1":"pH","field3":"Oxygen"},"feeds":[
            {"created_at":"2026-01-30T05:00:00Z","field1":"8","field3":"3"},
            {"created_at":"2026-01-30T06:00:00Z","field1":null,"field3":"4"}]}
            """;
        var oneLine = Text.ReplaceLineEndings("");

        Assert.Equal("01-30 05:00 3/8; 01-30 06:00 4", Read(Text).Brief());
        Assert.Equal("01-30 05:00 3/8; 01-30 06:00 4", Read(oneLine).Brief());
        Assert.Equal("01-30 05:00 3/8; 01-30 06:00 4", Read(oneLine, "column=do=field3").Brief());
        Assert.Contains(Read(oneLine).Report.Warnings, warning => warning.Contains("\"tags\" is ignored"));
    }
}
