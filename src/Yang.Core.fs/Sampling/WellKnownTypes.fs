/// Values for well-known typedefs, whose descriptions ask for more than their patterns do: a real date, a prefix
/// without host bits, canonical case. Addresses and names are from the ranges that are kept for documentation.
module internal Yang.Core.WellKnownTypes

open System

let private group (number: int) : string = ((number - 1) % 65535 + 1).ToString "x"
let private octet (number: int) : string = (number % 256).ToString "x2"

let private ipv4 (number: int) : string =
    if number < 255 then
        $"192.0.2.{number}"
    else
        $"10.{number / 65536 % 256}.{number / 256 % 256}.{number % 256}"

let private moment (format: string) (number: int) : string =
    DateTime(2024, 1, 1)
        .AddMinutes(float (number % 100_000) * 1447.0)
        .ToString(format, Globalization.CultureInfo.InvariantCulture)

/// For a well-known typedef, a function that gives its nth sample value, counting from 1.
let private byName (name: string) : (int -> string) option =
    match name with
    | "ipv4-address"
    | "ipv4-address-no-zone"
    | "dotted-quad" -> Some ipv4
    | "ipv4-address-link-local" -> Some(fun n -> $"169.254.{n / 256 % 256}.{n % 256}")
    | "ipv4-multicast-group-address" -> Some(fun n -> $"233.252.{n / 256 % 256}.{n % 256}")
    | "ipv6-address"
    | "ipv6-address-no-zone" -> Some(fun n -> "2001:db8::" + group n)
    | "ipv6-address-link-local" -> Some(fun n -> "fe80::" + group n)
    | "ipv6-multicast-group-address" -> Some(fun n -> "ff0e::db8:" + group n)
    | "ipv4-prefix" -> Some(fun n -> $"10.{n / 256 % 256}.{n % 256}.0/24")
    | "ipv6-prefix" -> Some(fun n -> "2001:db8:" + group n + "::/48")
    | "ipv4-address-and-prefix" -> Some(fun n -> ipv4 n + "/24")
    | "ipv6-address-and-prefix" -> Some(fun n -> "2001:db8::" + group n + "/64")
    | "mac-address"
    | "phys-address" -> Some(fun n -> "00:00:5e:00:" + octet (0x53 + n / 256) + ":" + octet n)
    | "hex-string" -> Some(fun n -> octet (n / 256) + ":" + octet n)
    | "uuid" -> Some(fun n -> "f81d4fae-7dec-41d0-a765-" + n.ToString "x12")
    | "date-and-time" -> Some(moment "yyyy-MM-dd'T'HH:mm:ss'+00:00'")
    | "date"
    | "date-no-zone" -> Some(moment "yyyy-MM-dd")
    | "time"
    | "time-no-zone" -> Some(moment "HH:mm:ss")
    | "domain-name"
    | "host-name" -> Some(fun n -> $"host{n}.example.com")
    | "email-address" -> Some(fun n -> $"user{n}@example.com")
    | "uri" -> Some(fun n -> $"https://example.com/{n}")
    | "object-identifier" -> Some(fun n -> $"1.3.6.1.4.1.32473.{n}")
    | "xpath1.0" -> Some(fun n -> if n = 1 then "/*" else $"/*[{n}]")
    | "node-instance-identifier" -> Some(fun _ -> "/")
    | _ -> None

/// The names of the typedefs that a type is derived through, the nearest first.
let typedefs (set: ModuleSet) (dataType: DataType) : string list =
    let under (typedef: Statement) =
        Statements.find Keyword.Type typedef
        |> Option.filter (fun inner -> (Builtins.plain inner.Arg).IsNone)
        |> Option.bind (fun inner -> Scopes.tryFind set Keyword.Typedef inner inner.Arg)
    List.unfold (Option.map (fun (typedef: Statement) -> typedef.Arg, under typedef)) dataType.Typedef

/// The function for sample values of the nearest well-known typedef that the type is derived from.
let ofType (set: ModuleSet) (dataType: DataType) : (int -> string) option = List.tryPick byName (typedefs set dataType)

/// The interface type that readable samples prefer among the hundreds that IANA defines.
[<Literal>]
let CommonIdentity: string = "iana-if-type:ethernetCsmacd"
