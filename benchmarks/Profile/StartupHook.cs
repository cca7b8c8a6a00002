using System.Diagnostics.CodeAnalysis;
using ServerlessPond.Benchmarks.Profile;

/// <summary>The runtime calls this before the worker's code, when DOTNET_STARTUP_HOOKS names this assembly.</summary>
[SuppressMessage("Design", "CA1050", Justification = "The runtime looks for this name, in no namespace.")]
internal static class StartupHook
{
    public static void Initialize() => MethodRecorder.Start();
}
