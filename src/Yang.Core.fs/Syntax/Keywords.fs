namespace Yang.Core

open System

/// The keywords of RFC 7950, in the order of `Keywords.names`.
type internal Keyword =
    | Action = 0
    | Anydata = 1
    | Anyxml = 2
    | Argument = 3
    | Augment = 4
    | Base = 5
    | BelongsTo = 6
    | Bit = 7
    | Case = 8
    | Choice = 9
    | Config = 10
    | Contact = 11
    | Container = 12
    | Default = 13
    | Description = 14
    | Deviate = 15
    | Deviation = 16
    | Enum = 17
    | ErrorAppTag = 18
    | ErrorMessage = 19
    | Extension = 20
    | Feature = 21
    | FractionDigits = 22
    | Grouping = 23
    | Identity = 24
    | IfFeature = 25
    | Import = 26
    | Include = 27
    | Input = 28
    | Key = 29
    | Leaf = 30
    | LeafList = 31
    | Length = 32
    | List = 33
    | Mandatory = 34
    | MaxElements = 35
    | MinElements = 36
    | Modifier = 37
    | Module = 38
    | Must = 39
    | Namespace = 40
    | Notification = 41
    | OrderedBy = 42
    | Organization = 43
    | Output = 44
    | Path = 45
    | Pattern = 46
    | Position = 47
    | Prefix = 48
    | Presence = 49
    | Range = 50
    | Reference = 51
    | Refine = 52
    | RequireInstance = 53
    | Revision = 54
    | RevisionDate = 55
    | Rpc = 56
    | Status = 57
    | Submodule = 58
    | Type = 59
    | Typedef = 60
    | Unique = 61
    | Units = 62
    | Uses = 63
    | Value = 64
    | When = 65
    | YangVersion = 66
    | YinElement = 67
    /// A use of an extension: `prefix:name`.
    | Prefixed = 68
    /// A word without a prefix that is not a keyword. All built-in keywords are less than `Prefixed` and `Unknown`.
    | Unknown = 69

module internal Keywords =
    let names: string[] =
        "action anydata anyxml argument augment base belongs-to bit case choice config contact container default \
         description deviate deviation enum error-app-tag error-message extension feature fraction-digits grouping \
         identity if-feature import include input key leaf leaf-list length list mandatory max-elements \
         min-elements modifier module must namespace notification ordered-by organization output path pattern \
         position prefix presence range reference refine require-instance revision revision-date rpc status \
         submodule type typedef unique units uses value when yang-version yin-element"
            .Split
            ' '

    /// A cheap hash of a word, by which `find` looks up a keyword without allocating a string.
    let inline private bucket (word: ReadOnlySpan<char>) : int = (int word[0] * 31 + word.Length) &&& 255

    let private buckets: int[][] =
        let table = Array.create 256 [||]
        for index in 0 .. names.Length - 1 do
            let slot = bucket (names[index].AsSpan())
            table[slot] <- Array.append table[slot] [| index |]
        table

    let find (word: ReadOnlySpan<char>) : Keyword =
        let mutable found = Keyword.Unknown
        if not word.IsEmpty then
            for index in buckets[bucket word] do
                if word.SequenceEqual(names[index].AsSpan()) then
                    found <- enum index
        if found = Keyword.Unknown && word.Contains ':' then Keyword.Prefixed else found

    let name (keyword: Keyword) : string = names[int keyword]

    /// Whether the keyword's argument is text for people, with no meaning to the schema.
    let isProse (keyword: Keyword) : bool =
        match keyword with
        | Keyword.Description
        | Keyword.Reference
        | Keyword.Contact
        | Keyword.Organization -> true
        | _ -> false
