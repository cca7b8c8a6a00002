using Microsoft.Extensions.Configuration;
using Spectre.Console;

namespace ServerlessPond.Cli;

/// <summary>
/// Where a command writes: data to <see cref="Out"/>; progress, warnings and errors to <see cref="Error"/>.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    private const int WidthWhenPiped = 80;

    public TextWriter Out => output;

    public TextWriter Error => error;

    /// <summary>The environment's variables.</summary>
    public IConfiguration Configuration
    {
        get => field ??= new ConfigurationBuilder().AddEnvironmentVariables().Build();
        init;
    }

    /// <summary>
    /// Draws tables on <see cref="Out"/>. It is made on first use, because loading it is a large part of a short run.
    /// </summary>
    private TableWriter Tables => field ??= new(CreateConsole(output, IsOutputWatched));

    private bool IsOutputWatched => output == Console.Out && !Console.IsOutputRedirected;

    private bool IsErrorWatched => error == Console.Error && !Console.IsErrorRedirected;

    public void Warn(string message) => error.WriteLine($"warning: {message}");

    /// <summary>Draws a table of plain text, or says <paramref name="whenEmpty"/> if there are no rows.</summary>
    public void Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows, string whenEmpty = "") =>
        Draw(Tables.WriteText, headings, rows, whenEmpty);

    /// <summary>The same, for many narrow columns of figures.</summary>
    public void Figures(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows, string whenEmpty = "") =>
        Draw(Tables.WriteFigures, headings, rows, whenEmpty);

    /// <summary>
    /// Runs long work, which reports its share done from 0 to 1, under a progress bar if a person is watching.
    /// </summary>
    public Task<T> WithProgressAsync<T>(string title, Func<Action<double>, Task<T>> work) =>
        IsErrorWatched ? WithBarAsync(title, work) : work(_ => { });

    /// <summary>The same, for work that has no result.</summary>
    public Task WithProgressAsync(string title, Func<Action<double>, Task> work) =>
        WithProgressAsync<object?>(title, async progress =>
        {
            await work(progress);
            return null;
        });

    private static IAnsiConsole CreateConsole(TextWriter writer, bool isWatched)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isWatched ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        var console = AnsiConsole.Create(settings);
        if (!isWatched)
        {
            console.Profile.Width = WidthWhenPiped;
        }

        return console;
    }

    private void Draw(
        Action<List<string>, List<List<string>>> write,
        IEnumerable<string> headings,
        IEnumerable<IEnumerable<string>> rows,
        string whenEmpty
    )
    {
        var cells = rows.Select(row => row.ToList()).ToList();
        if (cells.Count == 0)
        {
            output.WriteLine(whenEmpty);
            return;
        }

        write([.. headings], cells);
    }

    private Task<T> WithBarAsync<T>(string title, Func<Action<double>, Task<T>> work)
    {
        var display = CreateConsole(error, isWatched: true).Progress().AutoClear(true);
        return display.StartAsync(context =>
        {
            var bar = context.AddTask(Markup.Escape(title), maxValue: 1);
            return work(share => bar.Value = share);
        });
    }
}
