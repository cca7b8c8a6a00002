using ServerlessPond.Forecasting.Drivers;

namespace ServerlessPond.Forecasting.Models.Auto.Responses;

/// <summary>What came of giving one forecast the weather.</summary>
/// <param name="Effect">What the weather does to it; null if the forecast is the plain one.</param>
/// <param name="Doubted">The driver that is too far from what is usual to be followed, if there is one.</param>
internal readonly record struct WeatherOutcome(WeatherEffect? Effect, Driver? Doubted);
