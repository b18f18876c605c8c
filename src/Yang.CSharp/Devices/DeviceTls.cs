using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Yang.Devices;

/// <summary>How a client checks a device's certificate, and identifies itself.</summary>
/// <param name="Trusted">The certificates to trust instead of the system's authorities, if there are any.</param>
/// <param name="SkipsCheck">Whether any certificate is accepted.</param>
/// <param name="Own">The client's certificate, or null.</param>
internal sealed record DeviceTls(IReadOnlyList<X509Certificate2> Trusted, bool SkipsCheck, X509Certificate2? Own)
{
    /// <summary>Returns why a certificate was rejected, if that is the cause of a failure.</summary>
    public static string? RejectionIn(Exception? failure) => failure is null ? null : failure is Rejection ? failure.Message : RejectionIn(failure.InnerException);

    public SslClientAuthenticationOptions ToOptions()
    {
        var tls = new SslClientAuthenticationOptions { ClientCertificates = Own is null ? null : [Own] };
        if (Trusted.Count > 0)
        {
            tls.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            tls.CertificateChainPolicy.CustomTrustStore.AddRange(Trusted.ToArray());
        }

        tls.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
            SkipsCheck || errors == SslPolicyErrors.None || ProblemOf(certificate, chain, errors) is not { } problem ? true : throw new Rejection(problem);
        return tls;
    }

    private string? ProblemOf(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        // Devices of one kind have self-signed certificates of one name, among which the chain may pick the wrong one.
        X509Certificate2? named = Trusted.FirstOrDefault(trusted => trusted.RawData.AsSpan().SequenceEqual(certificate?.GetRawCertData()));
        string?[] problems =
        [
            errors.HasFlag(SslPolicyErrors.RemoteCertificateNotAvailable) ? "there is no certificate" : null,
            !errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors) ? null
                : named is null ? $"the certificate of '{certificate?.Subject}' fails the check: {string.Join(", ", chain?.ChainStatus.Select(one => one.StatusInformation.Trim()).Distinct() ?? [])}"
                : DateTime.Now < named.NotBefore || DateTime.Now > named.NotAfter ? "the certificate has expired or is not valid yet" : null,
            errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) ? "the certificate is not for the name or address that was given" : null,
        ];
        return string.Join(", and ", problems.OfType<string>()) is { Length: > 0 } all ? all : null;
    }

    private sealed class Rejection(string message) : AuthenticationException(message);
}
