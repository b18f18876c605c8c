using System.ComponentModel;
using System.Globalization;

namespace Yang;

/// <summary>A rule that suppresses the diagnostics with one code, either in the whole document or in one subtree.</summary>
[TypeConverter(typeof(TextConverter))]
public sealed class IgnoreRule
{
    private IgnoreRule(Core.IgnoreRule inner) => Inner = inner;

    /// <summary>Gets the code of the diagnostics to suppress.</summary>
    public string Code => Inner.Code;

    /// <summary>Gets the data path of the subtree, which has no keys, or null for the whole document.</summary>
    public string? Path => Inner.Path.OrNull();

    internal Core.IgnoreRule Inner { get; }

    /// <summary>Parses a rule. Its path is checked against the schema when a document is read with it.</summary>
    /// <param name="text">A code such as <c>invalid-value</c>, or a code, a colon and a data path, such as <c>invalid-value:/m:system/password</c>.</param>
    /// <returns>The rule, for use in <see cref="ParseOptions.Ignore"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="YangException">
    /// The code is not one that validation reports (<c>invalid-argument</c>), or the path is malformed or has keys (<c>invalid-route</c>).
    /// </exception>
    public static IgnoreRule Parse(string text) => new(Core.IgnoreRuleModule.parse(NotNull(text)).OrThrow());

    /// <summary>Formats the rule.</summary>
    /// <returns>The text that <see cref="Parse"/> accepts.</returns>
    public override string ToString() => Inner.ToString();

    /// <summary>Lets configuration binding make a rule from its text.</summary>
    private sealed class TextConverter : TypeConverter
    {
        public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

        public override object ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) => Parse((string)value);
    }
}
