using System.Net.Security;
using System.Security.Authentication;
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
        if (options.TrustedCertificates.Count > 0)
        {
            tls.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            tls.CertificateChainPolicy.CustomTrustStore.AddRange(options.TrustedCertificates.ToArray());
        }

        tls.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
            options.SkipCertificateCheck || errors == SslPolicyErrors.None || ProblemOf(certificate, chain, errors, options) is not { } problem ? true : throw new AuthenticationException(problem);
        return tls;
    }

    private static string? ProblemOf(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors, RestconfOptions options)
    {
        // Devices of one kind have self-signed certificates of one name, among which the chain may pick the wrong one.
        X509Certificate2? named = options.TrustedCertificates.FirstOrDefault(trusted => trusted.RawData.AsSpan().SequenceEqual(certificate?.GetRawCertData()));
        string?[] problems =
        [
            errors.HasFlag(SslPolicyErrors.RemoteCertificateNotAvailable) ? "there is no certificate" : null,
            !errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors) ? null
                : named is null ? $"the certificate of '{certificate?.Subject}' fails the check: {string.Join(", ", chain?.ChainStatus.Select(one => one.StatusInformation.Trim()).Distinct() ?? [])}"
                : DateTime.Now < named.NotBefore || DateTime.Now > named.NotAfter ? "the certificate has expired or is not valid yet" : null,
            errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) ? "the certificate is not for the name in the URL" : null,
        ];
        return string.Join(", and ", problems.OfType<string>()) is { Length: > 0 } all ? all : null;
    }
}
