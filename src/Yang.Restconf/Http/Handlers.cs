using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace Yang.Restconf;

/// <summary>Makes the <see cref="HttpClient"/> of a client whose user has supplied none.</summary>
internal static class Handlers
{
    public static HttpClient CreateClient(RestconfOptions options) =>
        new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, SslOptions = TlsOf(options), ConnectTimeout = options.Timeout }) { Timeout = Timeout.InfiniteTimeSpan };

    private static SslClientAuthenticationOptions TlsOf(RestconfOptions options)
    {
        var tls = new SslClientAuthenticationOptions { ClientCertificates = options.ClientCertificate is { } own ? [own] : null };
        if (options.SkipCertificateCheck)
        {
            tls.RemoteCertificateValidationCallback = (_, _, _, _) => true;
        }
        else if (options.TrustedCertificates.Count > 0)
        {
            tls.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            tls.CertificateChainPolicy.CustomTrustStore.AddRange(options.TrustedCertificates.ToArray());
        }

        return tls;
    }
}
