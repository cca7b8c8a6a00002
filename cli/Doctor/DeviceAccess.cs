using ServerlessPond.Monitoring.Payloads;

namespace ServerlessPond.Cli.Doctor;

/// <summary>How a device last reached the service, and whether it still can.</summary>
/// <param name="LastMessage">Null if none is kept.</param>
/// <param name="Obstacle">Null if nothing is known to keep its messages out.</param>
internal sealed record DeviceAccess(DeviceMessage? LastMessage, Obstacle? Obstacle);
