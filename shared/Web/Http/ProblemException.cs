namespace ServerlessPond.Web.Http;

/// <summary>Ends a request with a status, and a message that is fit to show the caller.</summary>
internal sealed class ProblemException(int status, string detail) : Exception(detail)
{
    public int Status => status;

    /// <summary>One of <see cref="ProblemCodes"/>. Unless it is set, it is the general one of the status.</summary>
    public string Code { get; init; } = ProblemCodes.OfStatus(status);

    public ResponseHeader? Header { get; init; }

    public string? Option { get; init; }

    public IReadOnlyList<string>? Choices { get; init; }
}
