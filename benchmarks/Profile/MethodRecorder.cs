using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using System.Reflection;

namespace ServerlessPond.Benchmarks.Profile;

/// <summary>
/// Runs inside the worker, and notes each method that the runtime compiles. When a stop file appears in its folder, it
/// writes the profile there and ends the process.
/// </summary>
internal sealed class MethodRecorder : EventListener
{
    /// <summary>The stand-in host passes on only the variables that start like this.</summary>
    public const string FolderVariable = "DOTNET_POND_PROFILE_FOLDER";
    public const string StopFileName = "stop";

    private const EventKeywords CompilerEvents = (EventKeywords)0x10;

    /// <summary>Marks code that was made at run time, and so is in no assembly.</summary>
    private const uint DynamicMethodFlag = 0x1;

    /// <summary>It is also long enough for the last events to arrive.</summary>
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly ConcurrentQueue<ulong> methodIds = new();

    public static void Start()
    {
        if (AppContext.TryGetSwitch("System.Diagnostics.Tracing.EventSource.IsSupported", out var isOn) && !isOn)
        {
            throw new InvalidOperationException("This worker has its events switched off. Run scripts/load profile.");
        }

        var recorder = new MethodRecorder();
        new Thread(recorder.SaveWhenStopped) { IsBackground = true }.Start();
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
        {
            EnableEvents(eventSource, EventLevel.Verbose, CompilerEvents);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData.EventName?.StartsWith("MethodLoadVerbose", StringComparison.Ordinal) != true)
        {
            return;
        }

        var isDynamic = (Field<uint>(eventData, "MethodFlags") & DynamicMethodFlag) != 0;
        if (!isDynamic)
        {
            methodIds.Enqueue(Field<ulong>(eventData, "MethodID"));
        }
    }

    private static T Field<T>(EventWrittenEventArgs eventData, string name) =>
        (T)eventData.Payload![eventData.PayloadNames!.IndexOf(name)]!;

    /// <summary>A method's id is its handle. The overload that takes no type refuses those of generic types.</summary>
    private static MethodBase MethodOf(ulong id) =>
        MethodBase.GetMethodFromHandle(RuntimeMethodHandle.FromIntPtr((nint)id), declaringType: default)!;

    /// <summary>Any other method is precompiled with its own assembly, or cannot be.</summary>
    private static bool IsGeneric(MethodBase method) =>
        method.IsGenericMethod || method.DeclaringType is { IsGenericType: true };

    private void SaveWhenStopped()
    {
        var folder = Environment.GetEnvironmentVariable(FolderVariable)!;
        while (!File.Exists(Path.Combine(folder, StopFileName)))
        {
            Thread.Sleep(PollInterval);
        }

        Thread.Sleep(PollInterval);
        var methods = methodIds.ToArray().Distinct().Select(MethodOf).Where(IsGeneric);
        ProfileFile.Write(Path.Combine(folder, ProfileFile.Name), methods);
        Environment.Exit(0);
    }
}
