/// Converts between `Value` and .NET's numbers, addresses and times. A conversion that would change the value fails.
module internal Yang.Core.DotNetValues

open System
open System.Globalization
open System.Net
open System.Net.NetworkInformation
open System.Numerics

let private invariant: CultureInfo = CultureInfo.InvariantCulture

/// An integer that does not fit 64 bits is kept as a JSON number, so that validation reports it.
let private ofDigits (digits: string) : Value =
    match Int64.TryParse(digits, invariant), UInt64.TryParse(digits, invariant) with
    | (true, signed), _ -> Value.Integer signed
    | _, (true, unsigned) -> Value.Unsigned unsigned
    | _ -> Value.Json digits

/// A number that a decimal would round or cannot hold is kept as a JSON number, so that validation reports it.
let private ofFloat (text: string) : Value =
    let exact = Double.Parse(text, invariant)
    match Decimal.TryParse(text, NumberStyles.Float, invariant) with
    | true, number when Double.Parse(number.ToString invariant, invariant) = exact -> Value.Decimal number
    | _ -> if Double.IsFinite exact then Value.Json text else Value.String text

/// The value of a single .NET object. It is none for a collection, and for a type that has no YANG form.
let tryOfScalar (value: obj) : Value option =
    let text () = nonNull (Convert.ToString(value, invariant))
    match value with
    | :? string as text -> Some(Value.String text)
    | :? bool as truth -> Some(Value.Boolean truth)
    | :? uint64 as number -> Some(Value.Unsigned number)
    | :? decimal as number -> Some(Value.Decimal number)
    | :? (byte[]) as octets -> Some(Value.Binary octets)
    | :? sbyte
    | :? byte
    | :? int16
    | :? uint16
    | :? int
    | :? uint32
    | :? int64 -> Some(Value.Integer(Convert.ToInt64(value, invariant)))
    | :? BigInteger
    | :? Int128
    | :? UInt128
    | :? nativeint
    | :? unativeint -> Some(ofDigits (text ()))
    | :? double
    | :? single
    | :? Half -> Some(ofFloat (text ()))
    | :? IPAddress
    | :? IPNetwork
    | :? Guid -> Some(Value.String(text ()))
    | :? Uri as address -> Some(Value.String address.OriginalString)
    | :? PhysicalAddress as address ->
        Some(Value.String(String.Join(':', address.GetAddressBytes() |> Array.map _.ToString("x2"))))
    | :? DateTimeOffset as time -> Some(Value.String(time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", invariant)))
    | _ -> None

/// .NET also reads `1`, `0x7f.1` and `[::1]:80` as addresses, and drops a zone that is not a number. YANG does not.
let private toAddress (text: string) : IPAddress option =
    match IPAddress.TryParse text with
    | true, NonNull address when address.AddressFamily = Sockets.AddressFamily.InterNetwork ->
        if address.ToString() = text then Some address else None
    | true, NonNull address when not (text.StartsWith '[') ->
        let zone = text.IndexOf '%'
        if zone < 0 || text.Substring(zone + 1) = string address.ScopeId then Some address else None
    | _ -> None

/// A prefix whose address has bits set beyond its length has no `IPNetwork`, which would clear them.
let private toNetwork (text: string) : IPNetwork option =
    match IPNetwork.TryParse text with
    | true, network when toAddress (text.Split('/')[0]) |> Option.exists network.BaseAddress.Equals -> Some network
    | _ -> None

let private toPhysicalAddress (text: string) : PhysicalAddress option =
    let octets = text.Split ':'
    if text = "" then
        Some PhysicalAddress.None
    elif octets |> Array.forall (fun octet -> octet.Length = 2 && String.forall Char.IsAsciiHexDigit octet) then
        Some(PhysicalAddress(Convert.FromHexString(String.Concat octets)))
    else
        None

/// Reads `yang:date-and-time`. Digits beyond the 100 ns that .NET keeps are cut off.
let private toTime (text: string) : DateTimeOffset option =
    let zone = if text.EndsWith 'Z' then text.Length - 1 else text.Length - "+00:00".Length
    let longest = "2000-01-01T00:00:00.1234567".Length
    if zone < 0 || (zone > longest && not (String.forall Char.IsAsciiDigit text[longest .. zone - 1])) then
        None
    else
        let cut = text.Substring(0, min zone longest) + text.Substring(zone).Replace("Z", "+00:00")
        match DateTimeOffset.TryParseExact(cut, "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", invariant, DateTimeStyles.None) with
        | true, time -> Some time
        | _ -> None

/// .NET also reads a file's path as an absolute URI, so the scheme is looked for in the text.
let private toUri (text: string) : Uri option =
    match Uri.TryCreate(text, UriKind.Absolute) with
    | true, NonNull uri when text.StartsWith(uri.Scheme + ":", StringComparison.OrdinalIgnoreCase) -> Some uri
    | _ -> None

let private ofText (wanted: Type) (text: string) : obj option =
    let boxed (value: 'T option) = value |> Option.map (fun found -> nonNull (box found))
    if wanted = typeof<string> then
        Some text
    elif wanted = typeof<IPAddress> then
        boxed (toAddress text)
    elif wanted = typeof<IPNetwork> then
        boxed (toNetwork text)
    elif wanted = typeof<PhysicalAddress> then
        boxed (toPhysicalAddress text)
    elif wanted = typeof<DateTimeOffset> then
        boxed (toTime text)
    elif wanted = typeof<Uri> then
        boxed (toUri text)
    else
        // .NET also reads spaces around the text, and `0x` or `+` in place of leading zeros.
        match Guid.TryParseExact(text, "D") with
        | true, id when wanted = typeof<Guid> && text.Equals(string id, StringComparison.OrdinalIgnoreCase) -> Some id
        | _ -> None

let private ofNumber (wanted: Type) (number: decimal) : obj option =
    let code = if wanted.IsEnum then TypeCode.Object else Type.GetTypeCode wanted
    try
        if code >= TypeCode.Single && code <= TypeCode.Decimal then
            Some(Convert.ChangeType(number, code, invariant))
        elif not (Decimal.IsInteger number) then
            None
        elif code >= TypeCode.SByte && code <= TypeCode.UInt64 then
            Some(Convert.ChangeType(number, code, invariant))
        elif wanted = typeof<BigInteger> then
            Some(box (BigInteger number))
        elif wanted = typeof<Int128> then
            Some(box (Int128.CreateChecked number))
        elif wanted = typeof<UInt128> then
            Some(box (UInt128.CreateChecked number))
        else
            None
        |> Option.map nonNull
    with :? OverflowException ->
        None

/// A single value as an object of the wanted type, if it has that form.
let tryConvert (wanted: Type) (value: Value) : obj option =
    let wanted = Nullable.GetUnderlyingType wanted |> Option.ofObj |> Option.defaultValue wanted
    match value with
    | Value.String text -> ofText wanted text
    | Value.Integer number -> ofNumber wanted (decimal number)
    | Value.Unsigned number -> ofNumber wanted (decimal number)
    | Value.Decimal number -> ofNumber wanted number
    | Value.Boolean truth when wanted = typeof<bool> -> Some truth
    | Value.Binary octets when wanted = typeof<byte[]> -> Some octets
    | Value.Identity name when wanted = typeof<QualifiedName> -> Some name
    | Value.Identity name when wanted = typeof<string> -> Some(name.ToString())
    | _ -> None
