/// Finds the ends of tokens in UTF-8 text, sixteen bytes at a time. Most tokens are shorter than that, and for those a
/// call of .NET's own searches costs more than the search.
module internal Yang.Core.ByteScan

open System
open System.Numerics
open System.Runtime.Intrinsics

type Block = Vector128<byte>

let inline equal (block: Block) (value: byte) : Block = Vector128.Equals(block, Vector128.Create value)
let inline below (block: Block) (value: byte) : Block = Vector128.LessThan(block, Vector128.Create value)

/// The sixteen bytes from `start` on, with zeros for those past the end of the text.
let lastBlock (text: ReadOnlySpan<byte>) (start: int) : Block =
    let padded = Array.zeroCreate<byte> 16
    text.Slice(start).CopyTo(Span padded)
    Vector128.Create<byte>(ReadOnlySpan padded)

/// The offset of the first byte from `start` on that `marks` selects, or the length of the text. It must select zero.
let inline find (text: ReadOnlySpan<byte>) (start: int) ([<InlineIfLambda>] marks: Block -> Block) : int =
    let mutable offset = start
    let mutable found = 0u
    while found = 0u do
        let block =
            if text.Length - offset >= 16 then
                Vector128.Create<byte>(text.Slice(offset, 16))
            else
                lastBlock text offset
        found <- Vector128.ExtractMostSignificantBits(marks block)
        offset <- offset + (if found = 0u then 16 else BitOperations.TrailingZeroCount found)
    offset

/// The byte at an offset, or zero past the end of the text.
let inline at (text: ReadOnlySpan<byte>) (offset: int) : byte =
    if uint32 offset < uint32 text.Length then text[offset] else 0uy

/// The offset of the first byte from `start` on that is not white space, which is the same in JSON and XML.
let skipSpace (text: ReadOnlySpan<byte>) (start: int) : int =
    find text start (fun block ->
        Vector128.OnesComplement(equal block ' 'B ||| equal block '\n'B ||| equal block '\r'B ||| equal block '\t'B))

/// A hash of a short text, from its length and its first and last bytes. It is only for caches and for tables whose
/// keys come from a schema, since an input can make it collide.
let quickHash (text: ReadOnlySpan<byte>) : uint64 =
    let length = text.Length
    let mixed =
        if length >= 8 then
            BitConverter.ToUInt64 text * 31UL
            + BitOperations.RotateLeft(BitConverter.ToUInt64(text.Slice(length - 8)), 29)
        elif length >= 4 then
            uint64 (BitConverter.ToUInt32 text) <<< 32
            ||| uint64 (BitConverter.ToUInt32(text.Slice(length - 4)))
        elif length > 0 then
            uint64 text[0] <<< 16 ||| (uint64 text[length / 2] <<< 8) ||| uint64 text[length - 1]
        else
            0UL
    ((mixed ^^^ (mixed >>> 32)) + uint64 length) * 0x9E3779B97F4A7C15UL
