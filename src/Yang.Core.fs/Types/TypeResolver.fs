namespace Yang.Core

open System

/// The caches for resolving the types of one load.
[<NoEquality; NoComparison>]
type internal TypeResolver =
    {
        Modules: ModuleSet
        Patterns: Restrictions.PatternCompiler
        Ranges: Restrictions.NarrowedRanges
        /// The type of each `type` and `typedef` statement that has been resolved.
        Resolved: StatementTable<DataType>
    }

/// Turns `type` statements into types, once each, and reports their faults (RFC 7950 sections 7.3 and 7.4). In these
/// functions, `chain` holds the typedefs and union members that are being resolved, to stop at a cycle.
module internal TypeResolver =
    let create (set: ModuleSet) : TypeResolver =
        {
            Modules = set
            Patterns = Restrictions.PatternCompiler set
            Ranges = Restrictions.NarrowedRanges()
            Resolved = StatementTable()
        }

    /// Applies one substatement of `type`. Enums, bits and union members are skipped, since `restrict` handles them as
    /// groups.
    let private applySingle (types: TypeResolver) (properties: TypeProperties) (child: Statement) : TypeProperties =
        match child.Kind with
        | Keyword.Range
        | Keyword.Length -> Restrictions.narrow types.Modules types.Ranges child properties
        | Keyword.Pattern ->
            { properties with Patterns = properties.Patterns @ Option.toList (types.Patterns.Of child) }
        | Keyword.RequireInstance -> { properties with RequireInstance = child.Arg = "true" }
        | Keyword.Path -> { properties with Path = Some(child, Expressions.ofStatement types.Modules child) }
        | Keyword.Base ->
            match Identities.ofBase types.Modules child with
            | Some identity -> { properties with Bases = properties.Bases @ [ identity ] }
            | None -> { properties with IsUnknown = true }
        | _ -> properties

    /// Applies the substatements of a `type` statement to the type `parent` that it names. `isDerived` says that this
    /// is a typedef.
    let rec private restrict
        (types: TypeResolver)
        (chain: Statement list)
        (parent: DataType)
        (isDerived: bool)
        (statement: Statement)
        : DataType =
        let set = types.Modules
        let given =
            statement.Children
            |> Array.filter (fun child ->
                child.Kind < Keyword.Prefixed
                && not child.Rejected
                && Restrictions.isAllowed set parent.Builtin isDerived child)
        let inherited = { parent.Properties with Statement = Some statement }
        // `fraction-digits` is applied first, since a `range` before it depends on it.
        let scaled =
            match Statements.findIn Keyword.FractionDigits given with
            | Some digits -> Builtins.withBounds { inherited with FractionDigits = int digits.Arg }
            | None -> inherited
        let restricted = Array.fold (applySingle types) scaled given
        let items (numbering: Keyword) (greatest: int64) =
            if isDerived then
                Restrictions.keptItems set numbering parent
            else
                Restrictions.newItems set numbering greatest
        match Restrictions.required parent.Builtin with
        | ValueNone -> DataType restricted
        | ValueSome keyword ->
            match keyword, Statements.allIn keyword given with
            | _, [] when not isDerived ->
                if not (Statements.mentions keyword statement) then
                    set.Log.Error(
                        statement,
                        ErrorCodes.MissingStatement,
                        $"the type {statement.Arg} needs a '{Keywords.name keyword}' statement"
                    )
                Builtins.unknown
            | _, [] -> DataType restricted
            | Keyword.Enum, enums ->
                DataType { restricted with Items = items Keyword.Value (int64 Int32.MaxValue) enums }
            | Keyword.Bit, bits ->
                DataType
                    { restricted with
                        Items = items Keyword.Position (int64 UInt32.MaxValue) bits |> Array.sortBy _.Number
                    }
            | Keyword.Type, members -> union types statement (List.map (unionMember types chain) members) restricted
            | _ -> DataType restricted

    and private union
        (types: TypeResolver)
        (statement: Statement)
        (members: DataType list)
        (properties: TypeProperties)
        : DataType =
        let nested = members |> List.sumBy _.Properties.MemberCount
        if nested > types.Modules.Limits.Chain then
            Problem.refuse (Statements.locate statement (Limit.chain types.Modules.Limits "unions inside unions"))
        DataType
            { properties with
                Members = members
                MemberCount = members.Length + nested
                IsUnbound = members |> List.exists _.IsUnbound
            }

    and private unionMember (types: TypeResolver) (chain: Statement list) (statement: Statement) : DataType =
        let found = resolve types (statement :: chain) statement
        if (found.Builtin.IsEmpty || found.Builtin.IsLeafref) && not (types.Modules.Of statement).Main.IsYang11 then
            types.Modules.Log.Recover(
                statement,
                ErrorCodes.YangVersion,
                $"a union member of type {found.Builtin.ToString()} needs 'yang-version 1.1'",
                "the member is accepted as in YANG 1.1"
            )
        found

    and private resolveTypedef (types: TypeResolver) (chain: Statement list) (typedef: Statement) : DataType =
        types.Resolved.GetOrAdd(
            typedef,
            fun () ->
                let own =
                    match Statements.find Keyword.Type typedef with
                    | Some inner -> resolve types (typedef :: chain) inner
                    | None -> Builtins.unknown
                let name = { Module = types.Modules.Of(typedef).Main.Name; Name = typedef.Arg }
                let mayGainForm = own.CanonicalForm = CanonicalForm.None && own.Builtin.IsString
                DataType
                    { own.Properties with
                        Name = Some name
                        CanonicalForm = if mayGainForm then CanonicalForms.ofTypedef name else own.CanonicalForm
                        Typedef = Some typedef
                        Units = Statements.argument Keyword.Units typedef |> Option.orElse own.Units
                        DefaultStatement = Statements.find Keyword.Default typedef |> Option.orElse own.DefaultStatement
                    }
        )

    and private resolveDerived (types: TypeResolver) (chain: Statement list) (statement: Statement) : DataType =
        let set = types.Modules
        match Scopes.findWith Builtins.byName.Keys set Keyword.Typedef statement statement.Arg with
        | Some typedef when
            not (List.exists (Lookup.same typedef) chain || Limit.isExceeded (2 * set.Limits.Chain) chain.Length)
            ->
            let parent = resolveTypedef types chain typedef
            if statement.Children.Length = 0 || parent.IsUnknown then
                parent
            else
                restrict types chain parent true statement
        // `checkChains` reports circles and long chains.
        | _ -> Builtins.unknown

    and private resolve (types: TypeResolver) (chain: Statement list) (statement: Statement) : DataType =
        match Builtins.plain statement.Arg with
        | Some builtin when statement.Children.Length = 0 && (Restrictions.required builtin.Builtin).IsNone -> builtin
        | Some builtin -> types.Resolved.GetOrAdd(statement, fun () -> restrict types chain builtin false statement)
        | None -> types.Resolved.GetOrAdd(statement, fun () -> resolveDerived types chain statement)

    /// The type of a `type` statement.
    let ofType (types: TypeResolver) (statement: Statement) : DataType = resolve types [] statement

    /// The type that a `typedef` statement defines.
    let ofTypedef (types: TypeResolver) (typedef: Statement) : DataType = resolveTypedef types [] typedef

    /// Reports typedefs that are defined by each other in a circle, or in too long a chain.
    let checkChains (set: ModuleSet) (typedefs: Statement seq) : unit =
        let rec typedefsNamedIn (statement: Statement) =
            [
                for inner in Statements.all Keyword.Type statement do
                    if Builtins.byName.ContainsKey inner.Arg then
                        yield! typedefsNamedIn inner
                    else
                        for typedef in Option.toList (Scopes.tryFind set Keyword.Typedef inner inner.Arg) ->
                            inner, typedef
            ]
        let onCircle (statement: Statement) (members: Statement list) =
            set.Log.Error(
                statement,
                ErrorCodes.CircularDependency,
                "the typedefs form a circle: " + String.Join(" -> ", members |> List.map _.Arg)
            )
        let onTooLong (statement: Statement) = set.Log.At(statement, Limit.chain set.Limits "typedefs")
        Lookup.checkGraph set.Limits.Chain typedefsNamedIn onCircle onTooLong typedefs
