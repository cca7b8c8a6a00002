using System.Globalization;
using System.Net;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Sending;

namespace ServerlessPond.Channels;

/// <summary>
/// Writes to the chat that joined with a person's code. No message names a parse mode, so all of it stays text.
/// </summary>
internal sealed class TelegramChannel(TelegramBot bot, TelegramChats chats) : IJoinableChannel
{
    public ChannelTraits Traits => ChannelTraits.Telegram;

    public async Task<SendResult> SendAsync(OutgoingMessage message, CancellationToken cancellation)
    {
        if (await chats.FindAsync(message.To, cancellation) is not { } chat)
        {
            var invitation = await InviteAsync(message.Farm, message.To, cancellation);
            var advice = invitation.Link is { } link ? $" They must open {link.AbsoluteUri}" : "";
            return new(SendOutcome.Refused, $"They have not joined on Telegram yet.{advice}");
        }

        var answer = await bot.CallAsync("sendMessage", Compose(message, chat), cancellation);
        if (answer.IsSuccess && answer.Body.Part("result").Part("message_id").Number() is { } id)
        {
            await bot.EnsureWebhookAsync(cancellation);
            return new(SendOutcome.Accepted, id.ToString(CultureInfo.InvariantCulture));
        }

        return NotAccepted(answer);
    }

    public async Task<Invitation> InviteAsync(string farm, string address, CancellationToken cancellation)
    {
        await bot.EnsureWebhookAsync(cancellation);
        var hasJoined = await chats.FindAsync(address, cancellation) is not null;

        // Someone who has blocked the bot needs the link again.
        return new(await bot.JoinLinkAsync(address, cancellation), IsWaiting: !hasJoined);
    }

    /// <summary>A wrong token (401 or 404) is the operator's to mend, so that is retried.</summary>
    private static SendResult NotAccepted(ProviderAnswer answer)
    {
        var reason = TelegramBot.ReasonIn(answer);
        if (answer.Status is HttpStatusCode.Forbidden or HttpStatusCode.BadRequest)
        {
            var isChatGone = reason is not null && reason.Contains("chat not found", StringComparison.Ordinal);
            var isAboutChat = answer.Status == HttpStatusCode.Forbidden || isChatGone;
            return answer.NotAccepted(SendOutcome.Refused, reason) with { IsAboutThisMessage = !isAboutChat };
        }

        var result = answer.NotAccepted(SendOutcome.Retry, reason);
        if (answer.Body.Part("parameters").Part("retry_after").Number() is { } seconds)
        {
            return result with { RetryAfter = TimeSpan.FromSeconds(seconds) };
        }

        return result;
    }

    private object Compose(OutgoingMessage message, long chat) =>
        new
        {
            chat_id = chat,
            text = PlainText.Shorten($"{message.Subject}\n\n{message.Body}".Trim(), Traits.MaxLength),
            disable_notification = message.Loudness == Loudness.Silent,
            link_preview_options = new { is_disabled = true },
            reply_markup = Keyboard(message),
        };

    /// <summary>A button's data may have 64 bytes, which holds the longest farm id and ten million messages.</summary>
    private static object? Keyboard(OutgoingMessage message)
    {
        if (message.AnswerPrompt is not { } label)
        {
            return null;
        }

        var button = new { text = label, callback_data = $"{message.Farm}.{message.Delivery}" };
        return new { inline_keyboard = new[] { new[] { button } } };
    }
}
