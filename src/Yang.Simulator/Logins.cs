using System.Security.Cryptography;
using System.Text;

namespace Yang.Simulator;

/// <summary>The users who may log in, over any protocol.</summary>
internal sealed class Logins(IReadOnlyDictionary<string, string> passwords)
{
    /// <summary>The user of a request without a login, to whom the access rules then apply.</summary>
    public const string Anonymous = "anonymous";

    private readonly Dictionary<string, byte[]> hashes = passwords.ToDictionary(one => one.Key, one => HashOf(one.Value));

    public bool AreRequired => hashes.Count > 0;

    /// <summary>Checks a login, in a time that tells nothing about the password.</summary>
    public bool Admit(string user, string? password) =>
        !AreRequired || (password is not null && CryptographicOperations.FixedTimeEquals(HashOf(password), hashes.GetValueOrDefault(user) ?? new byte[SHA256.HashSizeInBytes]));

    private static byte[] HashOf(string password) => SHA256.HashData(Encoding.UTF8.GetBytes(password));
}
