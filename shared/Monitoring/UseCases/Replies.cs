using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Sending;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>Takes the texts that recipients send back.</summary>
public sealed class Replies(FarmStore farms, FarmAlertsStore farmAlerts, IWorkQueue queue, TimeProvider clock)
{
    /// <summary>
    /// Acts on a text, on every farm that lists its phone, and returns what to write back. A stranger gets nothing,
    /// because each reply is paid for.
    /// </summary>
    public async Task<string?> ReceiveAsync(string phone, string text, CancellationToken cancellation)
    {
        var outcomes = await ApplyAsync(phone, ReplyMessage.Read(text), cancellation);
        if (!outcomes.Exists(one => one.Outcome.IsOwedAReply))
        {
            return null;
        }

        var language = Language.Of(outcomes[0].Farm, new Contact(Medium.Sms, phone));
        var answered = AnsweredIn(outcomes);
        if (answered.Count == 0 && outcomes.Find(one => one.Outcome.IsTestAnswered) is { } test)
        {
            return ChannelReplies.To(language, test.Outcome);
        }

        var isStillRinging = outcomes.Exists(one => one.Outcome.IsStillRinging);
        var forOthers = outcomes.Find(one => one.Outcome.PondRingingForOthers is not null);
        if (answered.Count == 0 && !isStillRinging && forOthers is not null)
        {
            return ChannelReplies.RingsForOthers(language, forOthers.Farm, forOthers.Outcome.PondRingingForOthers!);
        }

        return ReplyMessage.Write(language, answered, isStillRinging, clock.GetUtcNow());
    }

    /// <summary>Does what a reply of ACK does: acknowledges what that phone has been sent.</summary>
    public async Task<IReadOnlyList<FarmIncident>> AcknowledgeAsync(string phone, CancellationToken cancellation) =>
        AnsweredIn(await ApplyAsync(phone, ReplyKind.Answer, cancellation));

    private static List<FarmIncident> AnsweredIn(List<OnFarm> outcomes) =>
        [.. outcomes.SelectMany(one => one.Outcome.Answered.Select(incident => new FarmIncident(one.Farm, incident)))];

    private async Task<List<OnFarm>> ApplyAsync(string phone, ReplyKind kind, CancellationToken cancellation)
    {
        var outcomes = new List<OnFarm>();
        foreach (var farm in await farms.OfContactAsync(new(Medium.Sms, phone), cancellation))
        {
            ReplyOutcome? outcome = null;
            var saved = await farmAlerts.UpdateAsync(farm.Id, Apply, cancellation);
            outcomes.Add(new(farm, outcome!));
            if (kind == ReplyKind.Stop)
            {
                await new NotifyRequest(farm.Id, []).SendAsync(queue, cancellation);
            }
            else
            {
                await NotifyRequest.SendIfRingingAsync(farm.Id, saved, queue, cancellation);
            }

            void Apply(FarmAlerts alerts) =>
                outcome = new ReplyRules(alerts, farm, phone, clock.GetUtcNow()).Apply(kind);
        }

        return outcomes;
    }

    private sealed record OnFarm(Farm Farm, ReplyOutcome Outcome);
}
