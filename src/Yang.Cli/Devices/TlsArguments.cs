using System.CommandLine;
using System.Security.Cryptography.X509Certificates;

namespace Yang.Cli.Devices;

/// <summary>The options for the password and the certificates of a protocol that runs over TLS.</summary>
internal sealed class TlsArguments
{
    public const string CertificateAdvice = "; name the certificate or its authority with --cacert, or accept any with --skip-verify";

    private readonly Option<bool> askPassword = new("--ask-password") { Description = $"Ask for the password; or set {DeviceOptions.PasswordVariable}" };
    private readonly Option<string> authority = new("--cacert") { Description = "Trust the certificates in this file, instead of the system's authorities", HelpName = "FILE" };
    private readonly Option<bool> skipVerify = new("--skip-verify") { Description = "Accept any certificate; whoever can intercept the connection then gets the login" };
    private readonly Option<string> certificate = new("--cert") { Description = "Log in with this PEM certificate", HelpName = "FILE" };
    private readonly Option<string> key = new("--key") { Description = "The private key of --cert, if it is not in the same file", HelpName = "FILE" };

    public TlsArguments(Command command) => Array.ForEach<Option>([askPassword, authority, skipVerify, certificate, key], command.Add);

    public void RefuseWith(ParseResult arguments, Option plaintext) => DeviceOptions.RefuseTogether(arguments, plaintext, authority, skipVerify, certificate);

    public (IReadOnlyList<X509Certificate2> Trusted, bool SkipsCheck, X509Certificate2? Own) Certificates(ParseResult arguments)
    {
        DeviceOptions.RefuseTogether(arguments, skipVerify, authority);
        return (
            arguments.GetValue(authority) is { } file ? PemFiles.Certificates(file) : [],
            arguments.GetValue(skipVerify),
            arguments.GetValue(certificate) is { } own ? PemFiles.Identity(own, arguments.GetValue(key)) : arguments.GetValue(key) is null ? null : throw new CommandFailure("--key needs --cert"));
    }

    /// <summary>Returns the password, or null if there is none or no user to have one.</summary>
    public string? Password(ParseResult arguments, bool hasUser) => hasUser ? DeviceOptions.Password(arguments.GetValue(askPassword))
        : arguments.GetValue(askPassword) ? throw new CommandFailure("--ask-password needs a user before the host, as in admin@router") : null;
}
