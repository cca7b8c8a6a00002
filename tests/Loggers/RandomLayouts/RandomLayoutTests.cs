using Xunit.Abstractions;
using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.RandomLayouts;

public class RandomLayoutTests(ITestOutputHelper output)
{
    private const int Files = 500;

    [Fact]
    public void A_file_in_any_layout_gives_exactly_its_readings_or_a_question_with_the_right_answer()
    {
        var askedCount = 0;
        Assert.All(Enumerable.Range(0, Files), seed =>
        {
            var file = new RandomFile(seed);
            string[] options = [$"site={RandomFile.WantedPond}"];
            var results = ResultsOfEveryAnswer(file, options);
            var wasAsked = Record.Exception(() => Read(file.Bytes, options)) is AmbiguousFileException;
            if (wasAsked)
            {
                askedCount++;
            }

            var right = results.FirstOrDefault(result => result.Readings.SequenceEqual(file.Readings));

            Assert.True(right is not null, $"Seed {seed} is misread: {string.Join(" | ", file.Headings)}");
            AssertAllIsAccountedFor(file, right);
        });

        // A reader that always asked would never be wrong.
        output.WriteLine($"{askedCount} of {Files} files drew a question.");
        Assert.InRange(askedCount, 1, Files / 3);
    }

    /// <summary>Gives the one result or, if there is a question, the result of each answer.</summary>
    private static IEnumerable<ReadResult> ResultsOfEveryAnswer(RandomFile file, string[] options)
    {
        try
        {
            return [Read(file.Bytes, options)];
        }
        catch (AmbiguousFileException question)
        {
            var answers = question.Choices.Select(choice => $"{question.Option}={choice}").ToList();
            Assert.Empty(answers.Intersect(options));
            return answers.SelectMany(answer => ResultsOfEveryAnswer(file, [.. options, answer]));
        }
    }

    private static void AssertAllIsAccountedFor(RandomFile file, ReadResult result)
    {
        var report = result.Report;
        var used = report.Columns.Select(column => column.Heading);
        var ignored = report.IgnoredColumns.Select(column => column.Heading);

        Assert.Empty(file.Headings.Except(used).Except(ignored));
        Assert.Empty(used.Intersect(ignored));
        Assert.Equal(file.RowCount, report.RowsUsed + report.RowsSkipped + report.RowsOfHeadings);
        Assert.Equal(result.Readings.Count, report.Readings);
    }
}
