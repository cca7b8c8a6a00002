using ServerlessPond.Benchmarks;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring;

if (args is ["--help" or "-h"])
{
    Console.WriteLine(Commands.Usage);
    return 0;
}

try
{
    if (await Commands.TryRunAsync(args))
    {
        return 0;
    }

    Console.Error.WriteLine(Commands.Usage);
    return 2;
}
catch (Exception error)
    when (error is InputException or NotEnoughDataException or FileNotFoundException or DirectoryNotFoundException)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 2;
}
