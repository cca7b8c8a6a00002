using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Bytes;

public class LimitTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_file_past_the_size_limit_is_refused_whether_or_not_its_length_is_known(bool isLengthKnown)
    {
        var bytes = Resaved.Ways["clean"]();
        ReadResult ReadWithLimit(long maxBytes)
        {
            using Stream stream = isLengthKnown ? new MemoryStream(bytes) : Unseekable(bytes);
            return LoggerFile.Read(stream, new ReadOptions { MaxBytes = maxBytes });
        }

        Assert.Equal(120, ReadWithLimit(bytes.Length).Readings.Count);
        Assert.Contains("limit", Refusal(() => ReadWithLimit(bytes.Length - 1)));
    }

    [Theory]
    [InlineData(40, 0)]
    [InlineData(41, 1)]
    [InlineData(500, 1)]
    public void Warnings_past_the_limit_are_not_dropped_in_silence(int otherLists, int notices)
    {
        const string Rows = """[{"time":"2026-01-01T00:00Z","do_mg_l":5},{"time":"2026-01-01T01:00Z","do_mg_l":6}]""";
        var others = Enumerable.Range(0, otherLists).Select(list => $"\"list{list}\":[{{}}]");

        var warnings = Read($"{{\"rows\":{Rows},{string.Join(',', others)}}}").Report.Warnings;

        Assert.Equal(40, warnings.Count(warning => warning.Contains("is ignored")));
        Assert.Equal(notices, warnings.Count(warning => warning.Contains("more warnings")));
    }

    [Fact]
    public void Oversize_input_of_unknown_length_is_refused_without_being_held()
    {
        const int Limit = 100 << 20;
        using var stream = Unseekable(new byte[Limit + 1]);
        var before = GC.GetAllocatedBytesForCurrentThread();

        var message = Refusal(() => LoggerFile.Read(stream, new ReadOptions { MaxBytes = Limit }));

        Assert.Contains("limit of 100 MiB", message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Limit / 2);
    }

    [Fact]
    public void Input_that_is_too_large_for_memory_is_read_to_its_end()
    {
        var rows = Enumerable.Range(0, 20_000).Select(i => $"{1769752800 + i},{new string('x', 1000)},5");
        using var stream = Unseekable(Encoding.UTF8.GetBytes("time,note,do\n" + string.Join('\n', rows)));

        Assert.Equal(20_000, LoggerFile.Read(stream, new ReadOptions()).Readings.Count);
    }

    [Fact]
    public void Running_out_of_memory_gives_advice_and_no_exceptions_name()
    {
        var message = Refusal(() => LoggerFile.Read(new ExhaustingStream(), new ReadOptions()));

        Assert.Contains("not enough memory", message);
        Assert.Contains("Split it", message);
        Assert.DoesNotContain("Exception", message);
    }

    [Fact]
    public void A_zip_bomb_is_refused_even_if_it_lies_about_its_size()
    {
        var bomb = Workbook.OfXml(new string(' ', 20 << 20));
        Assert.Contains("unpacks to more", Refusal(() => Read(bomb)));

        // The last entry of the central directory has the sheet's size at byte 24.
        var lastEntry = bomb.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(bomb.AsSpan(lastEntry + 24), 1000);
        Assert.Contains("damaged", Refusal(() => Read(bomb)));
    }

    [Fact]
    public void A_small_workbook_that_claims_a_vast_sheet_is_refused()
    {
        var book = Workbook.OfXml("""<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>""");

        Assert.Contains("100 million cells", Refusal(() => Read(book)));
    }

    [Fact]
    public void An_archive_that_is_not_a_workbook_is_refused()
    {
        var archive = Workbook.Zip(new() { ["log.csv"] = "time,do" });

        Assert.Contains("not an Excel workbook", Refusal(() => Read(archive)));
    }

    [Fact]
    public void An_endless_line_is_refused() =>
        Assert.Contains("line is longer", Refusal(() => Read(new string(',', 3 << 20))));

    [Fact]
    public void Endless_text_that_is_not_readings_is_refused()
    {
        var text = string.Concat(Enumerable.Repeat("x\n", 200_000));

        Assert.Contains("too much text", Refusal(() => Read(text)));
    }

    [Fact]
    public void An_html_page_past_its_own_limit_is_refused()
    {
        var page = new byte[(64 << 20) + 1];
        "<table>"u8.CopyTo(page);

        Assert.Contains("64 MiB for an HTML", Refusal(() => Read(page)));
    }

    private static GZipStream Unseekable(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var writer = new GZipStream(packed, CompressionMode.Compress, leaveOpen: true))
        {
            writer.Write(bytes);
        }

        packed.Position = 0;
        return new GZipStream(packed, CompressionMode.Decompress);
    }

    private sealed class ExhaustingStream() : MemoryStream(new byte[1])
    {
        public override int Read(Span<byte> buffer) => throw new InsufficientMemoryException();
    }
}
