using System.CommandLine;
using ServerlessPond.Cli.Serve;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Cli.Access;

/// <summary>
/// <c>pond token create</c>: access to a farm, given by whoever can open its store. This is how a farm that was
/// applied from a file gets its first owner.
/// </summary>
internal sealed class CreateTokenCommand : Command
{
    private readonly Argument<string> name = new("NAME")
    {
        Description = "The person's or gateway's name, or the device's id.",
    };

    private readonly Option<string> role = Choice.Option(
        "--role",
        "What it may do.",
        byDefault: Role.Owner.Key(),
        [.. Enum.GetValues<Role>().Select(known => known.Key())]
    );

    private readonly Option<string> url = new("--url")
    {
        HelpName = "address",
        Description = "Where the dashboard is, for the link. [default: Pond__PublicUrl, or that of `pond serve`]",
    };

    public CreateTokenCommand(Terminal terminal)
        : base("create", "Make a token and print it, this once, with a link that signs a browser in.")
    {
        Add(name);
        Add(role);
        Add(url);
        this.RunOnFarm(terminal, RunAsync);
    }

    private static string HowToUse(string token, Role role, Uri dashboard)
    {
        if (!role.IsMachine())
        {
            return $"Sign in: {TokenStore.SignInLink(dashboard, token)}";
        }

        var address = $"{dashboard.AbsoluteUri}api/v1/telemetry";
        return $"Post readings to {address} with the header 'Authorization: Bearer TOKEN'.";
    }

    private async Task RunAsync(FarmContext context, CancellationToken cancellation)
    {
        var dashboard = DashboardAddress(context);
        var holder = context.Parsed.GetRequiredValue(name);
        var roleKey = context.Parsed.GetRequiredValue(role);
        var chosenRole = Enum.GetValues<Role>().Single(known => known.Key() == roleKey);
        var (token, grant) = await context.Tokens().CreateAsync(context.Farm, chosenRole, holder, cancellation);

        // The token alone is the output, so that a script can take it.
        var terminal = context.Terminal;
        terminal.Out.WriteLine(token);
        terminal.Error.WriteLine(
            $"That is the {roleKey} token of {grant.Name} on farm {context.Farm.Id}. It cannot be shown again."
        );
        terminal.Error.WriteLine(HowToUse(token, chosenRole, dashboard));
    }

    private Uri DashboardAddress(FarmContext context)
    {
        if (context.Parsed.GetValue(url) is not { } given)
        {
            return context.Get<InstallationSettings>().PublicUrl ?? ServeCommand.DefaultUrl;
        }

        return ServiceAddress.Parse(given);
    }
}
