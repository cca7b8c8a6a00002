namespace ServerlessPond.Cli.Doctor;

/// <summary>What the doctor found of one thing. Whatever is not good comes with its remedy.</summary>
internal sealed class Diagnosis
{
    private Diagnosis(Grade grade, string subject, string finding, string? remedy)
    {
        Grade = grade;
        Subject = subject;
        Finding = finding;
        Remedy = remedy;
    }

    public Grade Grade { get; }

    public string Subject { get; }

    public string Finding { get; }

    public string? Remedy { get; }

    public static Diagnosis Good(string subject, string finding) => new(Grade.Good, subject, finding, remedy: null);

    public static Diagnosis Warning(string subject, string finding, string remedy) =>
        new(Grade.Warning, subject, finding, remedy);

    public static Diagnosis Failure(string subject, string finding, string remedy) =>
        new(Grade.Failure, subject, finding, remedy);
}
