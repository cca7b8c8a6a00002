namespace ServerlessPond.Cli.Doctor;

/// <summary>The advice that differs between one machine and Azure.</summary>
/// <param name="Storage">When the store cannot be used.</param>
/// <param name="Queues">When the queues cannot be read.</param>
/// <param name="Service">When the service does not run.</param>
/// <param name="Address">When the service cannot be reached.</param>
/// <param name="Setting">How to change one of the service's settings.</param>
internal sealed record Remedies(string Storage, string Queues, string Service, string Address, string Setting)
{
    public static readonly Remedies OneMachine = new(
        Storage: "See that the disk has room, and that you may write to the store's file and its folder.",
        Queues: "The queues are in the store's file. Restore it from a backup if it is damaged.",
        Service: "Start `pond serve` on this store, under a service manager. If it runs, read its log and restart it.",
        Address: "See that `pond serve` and its proxy are running, and that the address leads to them.",
        Setting: "Then restart `pond serve`."
    );

    public static readonly Remedies Azure = new(
        Storage: "Sign in with `az login`, and load the deployment's values. New roles can take ten minutes to work.",
        Queues: "Check PondBus. You need the Service Bus role that AZURE_PRINCIPAL_ID gives.",
        Service: "Run `azd deploy` again. If that does not help, see Failures in Application Insights.",
        Address: "Run `azd deploy` again, and see that the function app is not stopped.",
        Setting: "On Azure, set the matching deployment value and run `azd up`."
    );
}
