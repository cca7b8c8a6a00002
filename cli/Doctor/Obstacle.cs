namespace ServerlessPond.Cli.Doctor;

/// <summary>What keeps a device's messages out, and what to do about it.</summary>
internal sealed record Obstacle(string Finding, string Remedy);
