using System.Globalization;
using System.Text;
using ServerlessPond.Monitoring.Readings;
using static System.FormattableString;

namespace ServerlessPond.Loggers.Tests;

/// <summary>One simulated series, and the same series as loggers, spreadsheets and people would save it.</summary>
internal static class Resaved
{
    public const string Zone = "Asia/Kolkata";

    /// <summary>The series is hourly for five days, from 10 January.</summary>
    public static readonly Reading[] Readings = [.. Enumerable.Range(0, 120).Select(Simulate)];

    public static readonly Dictionary<string, Func<byte[]>> Ways = new()
    {
        // These differ in what stands in and around the table.
        ["clean"] = () => Utf8(Table()),
        ["title-and-notes"] = () => Utf8(WithTitleAndNotes()),
        ["units-row"] = () => Utf8(Table("Time,Oxygen,pH,Water temperature\n,mg/L,,°C")),
        ["blocks-with-other-columns"] = () => Utf8(InTwoBlocks()),
        ["events-and-empty-rows"] = () => Utf8(Table(row: WithEvents)),
        ["newest-first"] = () => Utf8(Table(rows: Readings.Reverse())),
        ["shuffled-and-repeated"] = () => Utf8(Table(rows: Readings.OrderBy(r => r.Ph).Concat(Readings[20..60]))),
        ["units-in-cells"] = () => Utf8(Table(row: WithUnits)),
        ["row-per-measurement"] = () => Utf8(Table("Timestamp,Parameter,Value,Unit", RowPerMeasurement)),

        // These differ in their separators, encodings and languages.
        ["semicolons-and-decimal-commas"] = () => Utf8(Table().Replace(',', ';').Replace('.', ',')),
        ["quoted-decimal-commas"] = () => Utf8(WithEveryCellQuoted().Replace('.', ',')),
        ["tabs-utf16"] = () => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Table().Replace(',', '\t'))],
        ["utf16-without-mark"] = () => Encoding.BigEndianUnicode.GetBytes(Table()),
        ["utf8-mark-and-cr"] = () => [.. Encoding.UTF8.Preamble, .. Utf8(Table().Replace('\n', '\r'))],
        ["spaces"] = () => Utf8(Table("Date  Time  DO  pH  Temp", WithSpaces)),
        ["french-1252"] = () =>
            InCodePage(1252, Table("Horodatage,Oxygène dissous (mg/L),pH,Température (°C)", French)),
        ["russian-1251"] = () => InCodePage(1251, Table("Дата,Кислород мг/л,рН,Температура", Russian)),
        ["chinese-gbk"] = () => InCodePage(936, Table("时间,溶解氧,pH值,水温", Chinese)),
        ["japanese-932"] = () => InCodePage(932, Table("日時,溶存酸素,pH,水温", Japanese)),
        ["spanish-am-pm"] = () => Utf8(Table("Fecha,OD,pH,Temperatura", Spanish)),
        ["unknown-language"] = () => Utf8(Table("Wakati,Hewa (MG/L),PH,Joto (°C)")),

        // These differ in how they write times.
        ["date-and-time-columns"] = () => Utf8(Table("Date,Time,DO,pH,Temp", r => Line(r, "dd/MM/yyyy,H:mm"))),
        ["date-written-once"] = () => Utf8(Table("Date,Time,DO,pH,Temp", WithDateOnlyAtMidnight)),
        ["date-in-parts"] = () => Utf8(Table("Year,Month,Day,Hour,Minute,DO,pH,Temp", r => Line(r, "yyyy,M,d,H,m"))),
        ["unix-seconds"] = () => Utf8(Table(row: r => $"{r.Time.ToUnixTimeSeconds()},{Values(r)}")),
        ["unix-milliseconds"] = () => Utf8(Table(row: r => $"{r.Time.ToUnixTimeMilliseconds()},{Values(r)}")),
        ["serials"] = () => Utf8(Table(row: r => Invariant($"{r.Time.DateTime.ToOADate():0.#####},{Values(r)}"))),
        ["month-first-two-digit-year"] = () => Utf8(Table(row: r => Line(r, "M/d/yy hh:mm:ss tt"))),
        ["offset-in-header"] = () => Utf8(Table("\"Date Time, GMT-04:00\",do,ph,temp", r => AtOffset(r, hours: -4))),
        ["offset-in-preamble"] = () => Utf8("Time Offset = +02:00:00\n" + Table(row: r => AtOffset(r, hours: 2))),

        // These are other formats.
        ["json-lines"] = () => Utf8(string.Join('\n', Readings.Select(Json))),
        ["json-document"] = () => Utf8(JsonDocument()),
        ["html"] = () => Utf8(Html()),
        ["xlsx"] = () => Workbook.Of(ReadMe(), SheetOf("Data", Readings)),
        ["xlsx-sheet-per-week"] = () =>
            Workbook.Of(SheetOf("Week 2", Readings[..48]), SheetOf("Week 3", Readings[48..])),
    };

    public static TheoryData<string> WayNames => [.. Ways.Keys];

    // Temperatures are whole halves, so that °F holds them exactly.
    private static Reading Simulate(int hour)
    {
        var start = new DateTimeOffset(2026, 1, 10, 0, 30, 0, TimeSpan.FromHours(5.5));
        var daylight = Math.Sin((hour - 9) * Math.PI / 12);
        var warmth = Math.Sin((hour - 10) * Math.PI / 12);
        return new Reading(
            start.AddHours(hour),
            Oxygen: Math.Round(6 + (3 * daylight) + (hour % 7 * 0.05), 2),
            Ph: Math.Round(8 + (0.3 * daylight), 2),
            Temperature: Math.Round(54 + (4 * warmth)) / 2
        );
    }

    private static string Table(
        string header = "time,do,ph,temp",
        Func<Reading, string>? row = null,
        IEnumerable<Reading>? rows = null
    )
    {
        row ??= r => Line(r, "yyyy-MM-ddTHH:mm:sszzz");
        rows ??= Readings;
        return $"{header}\n{string.Join('\n', rows.Select(row))}\n";
    }

    private static string Line(Reading r, string timeFormat) =>
        $"{r.Time.ToString(timeFormat, CultureInfo.InvariantCulture)},{Values(r)}";

    private static string Values(Reading r) => Invariant($"{r.Oxygen},{r.Ph},{r.Temperature}");

    private static string Fahrenheit(Reading r) => Invariant($"{(r.Temperature * 1.8) + 32:0.0}");

    private static string HalfOfDay(Reading r, string am, string pm) => r.Time.Hour < 12 ? am : pm;

    private static string WithTitleAndNotes() =>
        $"Farm log, January\nExported: 2026-02-01 10:00\n\n{Table()}\nAverage,6.1,8,27\nChecked by the night shift\n";

    private static string InTwoBlocks()
    {
        var first = Table(rows: Readings[..50]);
        var second = Table(
            "Temp °F,Time,pH mV,pH,DO mg/L",
            r => Invariant($"{Fahrenheit(r)},{r.Time:s},-61.5,{r.Ph},{r.Oxygen}"),
            Readings[50..]
        );
        return $"{first}\nSecond deployment\n{second}";
    }

    private static string WithEvents(Reading r)
    {
        var events = Invariant($"\n,,,\n\n{r.Time.AddMinutes(5):s},,,,Logged\nDO probe cleaned,6\" deep");
        return r.Time.Hour == 9 ? Line(r, "s") + events : Line(r, "s");
    }

    private static string WithUnits(Reading r) => Invariant($"{r.Time:s},{r.Oxygen} mg/l,{r.Ph},{Fahrenheit(r)}°F");

    private static string RowPerMeasurement(Reading r) =>
        Invariant(
            $"""
            {r.Time:s},Dissolved oxygen,{r.Oxygen},mg/L
            {r.Time:s},Nitrate,2,mg/L
            {r.Time:s},pH,{r.Ph},
            {r.Time:s},Temperature,{r.Temperature},°C
            """
        );

    private static string WithEveryCellQuoted()
    {
        var inside = Table().TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\r\n\"");
        return $"\"{inside}\"";
    }

    private static string WithSpaces(Reading r) => Line(r, "yyyy/MM/dd HH:mm").Replace(",", "   ");

    private static string French(Reading r) => Line(r, "dd/MM/yyyy HH\\hmm");

    private static string Russian(Reading r) => Line(r, "dd.MM.yyyy HH:mm");

    private static string Chinese(Reading r) => Line(r, $"yyyy年M月d日 {HalfOfDay(r, "上午", "下午")}hh时mm分ss秒");

    private static string Japanese(Reading r) => Line(r, $"yyyy/MM/dd {HalfOfDay(r, "午前", "午後")} h:mm");

    private static string Spanish(Reading r) => Line(r, $"d/M/yyyy h:mm '{HalfOfDay(r, "a. m.", "p. m.")}'");

    private static string WithDateOnlyAtMidnight(Reading r) =>
        Line(r, r.Time.Hour == 0 ? "d-MMM-yy,h.mm tt" : ",h.mm tt");

    private static string AtOffset(Reading r, int hours) =>
        Line(r with { Time = r.Time.ToOffset(TimeSpan.FromHours(hours)) }, "s");

    private static string Json(Reading r)
    {
        var body = Invariant($$"""{"DO":{{r.Oxygen}},"pH":"{{r.Ph}}","temp":{{r.Temperature}},"light":null}""");
        return Invariant($$"""{"Time":"{{r.Time:O}}","body":{{body}}}""");
    }

    private static string JsonDocument() =>
        $$"""
            {
            "farm": "x",
            "feeds": [
              {{string.Join(",\n  ", Readings.Select(Json))}}
            ]}
            """;

    private static string Html()
    {
        var table = Table("Date Time,DO (mg/L),pH,Temp (&deg;C)");
        var cells = table.Replace(",", "</td><td class=\"x\">").Replace("\n", "</td></tr>\n<tr><td>");
        return $"<html><table><tr><td>{cells}</table>";
    }

    private static Sheet ReadMe()
    {
        object[] onlyRow = ["Kept by the night shift"];
        return new Sheet("Read me", [onlyRow]);
    }

    private static Sheet SheetOf(string name, Reading[] readings) =>
        new(
            name,
            [
                ["Date", "Time", "DO", "pH", "Temp"],
                .. readings.Select(Cells),
            ]
        );

    private static object[] Cells(Reading r) => [r.Time.Date, r.Time.TimeOfDay, r.Oxygen!, r.Ph!, r.Temperature!];

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] InCodePage(int codePage, string text) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text);
}
