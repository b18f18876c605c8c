using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Yang.Netconf;

/// <summary>Mends what devices send around and inside XML that no parser accepts. A sound message is only scanned, and is not copied.</summary>
internal static partial class MessageRepair
{
    private static readonly SearchValues<byte> Controls = SearchValues.Create([.. Enumerable.Range(0, 32).Where(IsForbidden).Select(code => (byte)code)]);

    /// <summary>Drops the white space before the XML, which may not precede a declaration.</summary>
    public static ReadOnlyMemory<byte> TrimStart(ReadOnlyMemory<byte> message) => message.TrimStart(" \t\r\n"u8);

    /// <summary>Drops what the user's shell printed before the hello.</summary>
    public static ReadOnlyMemory<byte> WithoutBanner(ReadOnlyMemory<byte> message, out string banner)
    {
        int start = HelloStart().Match(Encoding.Latin1.GetString(message.Span)).Index;
        banner = Encoding.UTF8.GetString(message.Span[..start]).Trim();
        return message[start..];
    }

    /// <summary>Replaces control characters, and bytes that are not UTF-8, by U+FFFD. <paramref name="fault"/> describes them, or is null if there are none.</summary>
    public static ReadOnlyMemory<byte> WithLegalCharacters(ReadOnlyMemory<byte> message, out string? fault)
    {
        bool isUtf8 = !OtherEncoding().IsMatch(Encoding.Latin1.GetString(message.Span[..Math.Min(message.Length, 200)]));
        bool isMisencoded = isUtf8 && !System.Text.Unicode.Utf8.IsValid(message.Span);
        fault = null;
        if (!isMisencoded && !message.Span.ContainsAny(Controls) && !HasControlReference(message.Span))
        {
            return message;
        }

        Encoding encoding = isUtf8 ? Encoding.UTF8 : Encoding.Latin1;
        string text = encoding.GetString(message.Span), replacement = isUtf8 ? "\uFFFD" : "&#xFFFD;";
        (int first, int count) = (isMisencoded ? text.IndexOf('\uFFFD') : -1, 0);
        string Replace(Match found, int offset)
        {
            (first, count) = (first < 0 ? offset + found.Index : first, count + 1);
            return replacement;
        }

        // A character reference is plain text inside a CDATA section.
        string mended = CdataOrControl().Replace(text, found =>
            found.Value[0] == '<' ? Control().Replace(found.Value, inner => Replace(inner, found.Index))
            : found.Value[0] != '&' || IsControlReference(Encoding.ASCII.GetBytes(found.Value[2..])) ? Replace(found, 0)
            : found.Value);
        string controls = count == 1 ? "a control character" : $"{count} control characters";
        string what = !isMisencoded ? controls : count == 0 ? "bytes that are not UTF-8" : $"bytes that are not UTF-8 and {controls}";

        // The excerpt goes to the log.
        string before = Devices.Secrets.InXml(text[..Math.Max(0, first)]);
        fault = first < 0 ? null : $"{what}, which XML forbids, first after '{before[Math.Max(0, before.Length - 40)..]}'";
        return encoding.GetBytes(mended);
    }

    private static bool IsForbidden(int code) => code < 32 && code is not ('\t' or '\n' or '\r');

    private static bool HasControlReference(ReadOnlySpan<byte> rest)
    {
        while (rest.IndexOf("&#"u8) is >= 0 and int at)
        {
            rest = rest[(at + 2)..];
            if (IsControlReference(rest))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tests the text after <c>&amp;#</c>.</summary>
    private static bool IsControlReference(ReadOnlySpan<byte> rest) =>
        rest[..Math.Min(rest.Length, 10)].IndexOf((byte)';') is > 0 and int end
        && int.TryParse(rest[(rest[0] == 'x' ? 1 : 0)..end], rest[0] == 'x' ? NumberStyles.AllowHexSpecifier : NumberStyles.None, CultureInfo.InvariantCulture, out int code)
        && IsForbidden(code);

    [GeneratedRegex(@"(<\?xml\s[^<>]*>\s*)?<([\w.-]+:)?hello[\s>]")]
    private static partial Regex HelloStart();

    [GeneratedRegex("""\A<\?xml[^>]*encoding\s*=\s*["'](?!utf-?8)""", RegexOptions.IgnoreCase)]
    private static partial Regex OtherEncoding();

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F]")]
    private static partial Regex Control();

    [GeneratedRegex(@"<!\[CDATA\[(?s:.*?)(\]\]>|\z)|&#x?[0-9A-Fa-f]{1,8};|[\x00-\x08\x0B\x0C\x0E-\x1F]")]
    private static partial Regex CdataOrControl();
}
