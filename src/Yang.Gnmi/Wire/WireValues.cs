using System.Globalization;
using Google.Protobuf;
using Yang.Interop;
using Kind = Yang.Gnmi.Wire.TypedValue.KindOneofCase;
using Value = Yang.Core.Value;

namespace Yang.Gnmi.Wire;

/// <summary>Converts values between the protocol's messages and the core (sections 2.2.3 and 2.3 of the specification).</summary>
internal static class WireValues
{
    /// <summary>Returns an update at a path, or null if its value is absent, or is of a kind that has no meaning in YANG.</summary>
    public static Core.GnmiUpdate? ToCore(this Update update, Core.GnmiPath path)
    {
        TypedValue? typed = update.Val ?? update.Value?.Type switch
        {
            ValueEncoding.Json => new() { JsonVal = update.Value.Value },
            ValueEncoding.JsonIetf => new() { JsonIetfVal = update.Value.Value },
            _ => null,
        };
        return ValueOf(typed) is { } value ? new(path, value, typed!.KindCase == Kind.JsonVal) : null;
    }

    /// <summary>Encodes a node. Scalars carry only a leaf or leaf-list, so any other node is JSON whatever the encoding.</summary>
    public static TypedValue ToWire(this InstanceNode node, ValueEncoding encoding) => encoding switch
    {
        ValueEncoding.Proto when node.Schema.Kind == SchemaNodeKind.Leaf => ScalarOf(node),
        ValueEncoding.Proto when node.Schema.Kind == SchemaNodeKind.LeafList => new() { LeaflistVal = new() { Element = { node.Select(ScalarOf) } } },
        ValueEncoding.Json => new() { JsonVal = ByteString.CopyFromUtf8(node.ToGnmiJson()) },
        _ => new() { JsonIetfVal = ByteString.CopyFromUtf8(node.ToGnmiJson()) },
    };

    private static TypedValue ScalarOf(InstanceNode leaf) => leaf.ValueType?.Builtin switch
    {
        BuiltinType.Int8 or BuiltinType.Int16 or BuiltinType.Int32 or BuiltinType.Int64 => new() { IntVal = leaf.GetValue<long>() },
        BuiltinType.UInt8 or BuiltinType.UInt16 or BuiltinType.UInt32 or BuiltinType.UInt64 => new() { UintVal = leaf.GetValue<ulong>() },
        BuiltinType.Boolean or BuiltinType.Empty => new() { BoolVal = leaf.Text != "false" },
        BuiltinType.Binary => new() { BytesVal = ByteString.FromBase64(leaf.Text) },

        // A double has too few digits for some decimal64 values, which then go as text.
        BuiltinType.Decimal64 when double.Parse(leaf.Text!, CultureInfo.InvariantCulture) is var number && DecimalOf(number) == leaf.GetValue<decimal>() => new() { DoubleVal = number },
        _ => new() { StringVal = leaf.Text },
    };

    private static Value? ValueOf(TypedValue? value) => value?.KindCase switch
    {
        Kind.StringVal => Value.NewString(value.StringVal),
        Kind.AsciiVal => Value.NewString(value.AsciiVal),
        Kind.IntVal => Value.NewInteger(value.IntVal),
        Kind.UintVal => Value.NewUnsigned(value.UintVal),
        Kind.BoolVal => Value.NewBoolean(value.BoolVal),
        Kind.BytesVal => Value.NewBinary(value.BytesVal.ToByteArray()),
        Kind.DoubleVal => NumberOf(value.DoubleVal),
        Kind.FloatVal => NumberOf(double.Parse(value.FloatVal.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
        Kind.DecimalVal when value.DecimalVal.Precision <= 18 => Value.NewDecimal(value.DecimalVal.Digits * new decimal(1, 0, 0, false, (byte)value.DecimalVal.Precision)),
        Kind.LeaflistVal when value.LeaflistVal.Element.Select(ValueOf).ToList() is var items && !items.Contains(null) => Value.NewArray(items.OfType<Value>().ToFSharp()),
        Kind.JsonVal or Kind.JsonIetfVal when (value.KindCase == Kind.JsonVal ? value.JsonVal : value.JsonIetfVal) is var json && System.Text.Unicode.Utf8.IsValid(json.Span) =>
            Value.NewJson(json.ToStringUtf8()),
        _ => null,
    };

    /// <summary>The shortest text of a double is the number that its sender meant, such as 1.1.</summary>
    private static decimal? DecimalOf(double number) =>
        decimal.TryParse(number.ToString(CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal exact) && (exact != 0 || number == 0) ? exact : null;

    /// <summary>A number that no decimal holds becomes text, which the model then refuses.</summary>
    private static Value NumberOf(double number) => DecimalOf(number) is { } exact ? Value.NewDecimal(exact) : Value.NewString(number.ToString(CultureInfo.InvariantCulture));
}
