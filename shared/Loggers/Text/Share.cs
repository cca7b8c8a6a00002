namespace ServerlessPond.Loggers.Text;

/// <summary>Many questions are settled by what holds for most rows, because any one may be mistyped.</summary>
internal static class Share
{
    public static bool IsOverHalf(int part, int whole) => 2 * part > whole;

    public static bool IsAtLeastHalf(int part, int whole) => 2 * part >= whole;
}
