using Microsoft.Extensions.Time.Testing;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Tests.Api;

public sealed class ThrottleTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 30, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void A_token_past_its_rate_waits_out_the_minute_and_holds_up_no_other()
    {
        var clock = new FakeTimeProvider(Start);
        var throttle = new Throttle(clock);
        for (var i = 0; i < 600; i++)
        {
            throttle.Take(RateLimit.Requests, "busy");
        }

        clock.SetUtcNow(Start.AddSeconds(45));
        var refusal = Assert.Throws<ProblemException>(() => throttle.Take(RateLimit.Requests, "busy"));

        Assert.Equal(429, refusal.Status);
        Assert.Equal(new ResponseHeader("Retry-After", "15"), refusal.Header);
        throttle.Take(RateLimit.Requests, "other");
        clock.SetUtcNow(Start.AddSeconds(60));
        throttle.Take(RateLimit.Requests, "busy");
    }
}
