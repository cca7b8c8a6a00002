using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ServerlessPond.Web.Tests.Serve;

/// <summary>Mail over TLS. The server's revocation list is on a loopback port where nothing listens.</summary>
public sealed class MailCertificateTests
{
    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_unreachable_revocation_list_stops_no_alarm_but_an_unknown_issuer_does(bool isTrusted)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only on Linux can one process be given a root of its own to trust.");
        using var root = NewRoot();
        using var certificate = NewServerCertificate(root);
        await using var mail = new MailServer(certificate);
        await using var host = await OneMachine.PrepareAsync();
        var settings = mail.Settings;
        if (isTrusted)
        {
            var file = Path.ChangeExtension(host.Store, "pem");
            await File.WriteAllTextAsync(file, root.ExportCertificatePem());
            settings["SSL_CERT_FILE"] = file;
        }

        var farm = await TestFarm.CreateAsync(await host.StartWithAsync([.. settings]));
        await farm.RaiseAsync();

        await Eventually.TrueByApiAsync(async () => !mail.Received.IsEmpty || await HasFailedAsync(farm), "an attempt");
        Assert.Equal(isTrusted, !mail.Received.IsEmpty);
    }

    private static async Task<bool> HasFailedAsync(TestFarm farm)
    {
        var messages = await farm.Owner.GetAsync("messages");
        return messages.Text.Contains("could not be used", StringComparison.Ordinal);
    }

    private static X509Certificate2 NewRoot()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test root", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(TestFarm.Now.AddDays(-2), TestFarm.Now.AddDays(2));
    }

    private static X509Certificate2 NewServerCertificate(X509Certificate2 root)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var list = $"http://127.0.0.1:{Loopback.FreePort()}/revoked.crl";
        request.CertificateExtensions.Add(CertificateRevocationListBuilder.BuildCrlDistributionPointExtension([list]));
        using var signed = request.Create(root, TestFarm.Now.AddDays(-1), TestFarm.Now.AddDays(1), [1]);
        return signed.CopyWithPrivateKey(key);
    }
}
