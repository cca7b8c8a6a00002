namespace ServerlessPond.Loggers.Vocabulary;

/// <summary>The names by which <c>--column</c> and the report say what a column holds.</summary>
internal static class ColumnKeys
{
    public const string Time = "time";
    public const string Date = "date";
    public const string Oxygen = "do";
    public const string OxygenPercent = "doPercent";
    public const string Ph = "ph";
    public const string Temperature = "temp";
    public const string TemperatureFahrenheit = "tempF";
    public const string Salinity = "salinity";
    public const string Light = "light";
    public const string Site = "site";
    public const string Source = "source";
    public const string Withdrawn = "withdrawn";
    public const string Parameter = "parameter";
    public const string Value = "value";
    public const string Unit = "unit";
    public const string Device = "device";
    public const string Zone = "zone";
}
