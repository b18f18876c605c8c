using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Yang.Cli.Input;

namespace Yang.Cli.Devices;

/// <summary>Reads certificates and keys.</summary>
internal static class PemFiles
{
    /// <summary>Reads all certificates of a PEM file, or the one of a DER file.</summary>
    public static IReadOnlyList<X509Certificate2> Certificates(string file) => Read(file, "a certificate in PEM or DER", IReadOnlyList<X509Certificate2> () =>
    {
        X509Certificate2Collection all = [];
        all.ImportFromPemFile(file);
        return all.Count > 0 ? [.. all] : [X509CertificateLoader.LoadCertificateFromFile(file)];
    });

    /// <summary>Reads a certificate with its private key, which is in the same file unless <paramref name="keyFile"/> is given.</summary>
    public static X509Certificate2 Identity(string file, string? keyFile)
    {
        InputFile.MustExist(keyFile ?? file);
        return Read(file, $"a PEM certificate whose unencrypted private key is in '{keyFile ?? file}'", () =>
        {
            // Windows cannot use a key for TLS that exists only in memory.
            using var loaded = X509Certificate2.CreateFromPemFile(file, keyFile);
            return X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), null);
        });
    }

    public static ECDsa HostKey(string file) => Read(file, "an unencrypted ECDSA private key in PEM, as 'ssh-keygen -t ecdsa -m PEM' makes it", () =>
    {
        var key = ECDsa.Create();
        key.ImportFromPem(File.ReadAllText(file));
        _ = key.ExportParameters(includePrivateParameters: true);
        return key;
    });

    private static T Read<T>(string file, string expected, Func<T> read)
    {
        InputFile.MustExist(file);
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new CommandFailure($"'{file}' is not {expected}");
        }
    }
}
