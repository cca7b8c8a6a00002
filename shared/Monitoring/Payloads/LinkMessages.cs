using System.Text.Json;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>The bodies in which <c>pond serve</c> passes on what its own links to devices give.</summary>
public static class LinkMessages
{
    internal const string RegistersKey = "modbusRegisters";
    internal const string FailureKey = "linkFailure";

    /// <summary>The registers that a Modbus probe answered with.</summary>
    public static byte[] OfRegisters(ReadOnlySpan<byte> registers) =>
        Write(RegistersKey, Convert.ToHexString(registers));

    /// <summary>
    /// Why a device could not be reached. It is shown as the device's last message, and is no sign of life.
    /// </summary>
    public static byte[] OfFailure(string reason) => Write(FailureKey, reason);

    internal static bool IsFailure(DeviceMessage message) =>
        PayloadReader.Open(message.Body, message.Topic, message.Enqueued).Rows is [{ LinkFailure: not null }];

    private static byte[] Write(string key, string value) =>
        JsonSerializer.SerializeToUtf8Bytes(new Dictionary<string, string> { [key] = value });
}
