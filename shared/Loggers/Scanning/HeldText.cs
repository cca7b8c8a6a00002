using ServerlessPond.Loggers.Columns;
using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Text;

namespace ServerlessPond.Loggers.Scanning;

/// <summary>The latest rows that are not readings. They are held until it is known whether one is a header.</summary>
internal sealed class HeldText(HeadingCache headings)
{
    private readonly List<int> headerScores = [];

    /// <summary>The rows, oldest first.</summary>
    public List<TableRow> Rows { get; } = [];

    public int Count => Rows.Count;

    /// <summary>
    /// The index of a sure header that has records beneath it, or null. Those are readings with no time, such as a
    /// logger writes before its clock is set, and the header must outlast any number of them.
    /// </summary>
    public int? WaitingHeaderIndex()
    {
        if (BestHeaderIndex() is not { } best || !HeaderScore.IsSure(Rows[best], headings))
        {
            return null;
        }

        var beneath = Rows[(best + 1)..];
        var records = beneath.Count(row =>
            row.HasNumber() || Share.IsOverHalf(row.FilledCount, Rows[best].FilledCount)
        );
        return Share.IsAtLeastHalf(records, beneath.Count) ? best : null;
    }

    public TableRow TakeAt(int index)
    {
        var row = Rows[index];
        Rows.RemoveAt(index);
        headerScores.RemoveAt(index);
        return row;
    }

    public void Add(TableRow row, int headerScore)
    {
        Rows.Add(row);
        headerScores.Add(headerScore);
    }

    public List<TableRow> TakeOldest(int count)
    {
        var oldest = Rows.GetRange(0, count);
        Rows.RemoveRange(0, count);
        headerScores.RemoveRange(0, count);
        return oldest;
    }

    /// <summary>Gives the index of the row most like a header, or null if none is. The later wins a tie.</summary>
    public int? BestHeaderIndex()
    {
        var bestScore = headerScores.Count > 0 ? headerScores.Max() : 0;
        return bestScore > 0 ? headerScores.LastIndexOf(bestScore) : null;
    }

    /// <summary>Whether some row that could be a header calls this column a time.</summary>
    public bool CallsTime(int column)
    {
        for (var i = 0; i < Count; i++)
        {
            if (headerScores[i] > 0 && headings.Get(Rows[i][column]).IsTime)
            {
                return true;
            }
        }

        return false;
    }
}
