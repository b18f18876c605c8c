namespace Yang.Core

open System
open System.Collections.Generic

/// A state of the DFA: a set of NFA states, with the transitions from it that have been computed so far.
[<Sealed>]
type internal AutomatonState(members: int[], accepting: bool, isCached: bool) =
    member _.Members: int[] = members
    member _.Accepting: bool = accepting
    /// Whether the state is cached. It is not once the automaton's memory budget is spent.
    member _.IsCached: bool = isCached
    /// The transitions by ASCII character. They are read without a lock.
    member val Ascii: (AutomatonState | null)[] = if isCached then Array.zeroCreate 128 else Array.Empty()
    /// The transitions by any other code point. They are read and written under the automaton's lock.
    member val Others: Dictionary<int, AutomatonState> = Dictionary()

/// Matches a whole text against a pattern in linear time, with a DFA that is built lazily. .NET's Regex does not serve:
/// it works on UTF-16 units, and its linear engine refuses large counted repeats.
[<Sealed>]
type internal Automaton(regexp: Regexp) =
    // The NFA, as three arrays indexed by state. State 0 accepts. A state with a set consumes one character of it and
    // goes to its successor. A state without one goes to both its successor and its alternative.
    let sets = ResizeArray<CharSet option> [ None ]
    let successors = ResizeArray<int> [ -1 ]
    let alternatives = ResizeArray<int> [ -1 ]

    let add set next alternative =
        sets.Add set
        successors.Add next
        alternatives.Add alternative
        sets.Count - 1

    /// Adds the NFA states for an expression that is followed by the state `next`, and gives the first of them.
    let rec build (regexp: Regexp) (next: int) : int =
        match regexp with
        | Regexp.Chars set -> add (Some set) next -1
        | Regexp.Sequence parts -> List.foldBack build parts next
        | Regexp.Choice parts -> parts |> List.map (fun part -> build part next) |> List.reduce (add None)
        | Regexp.Repeat(inner, least, most) ->
            let mutable start = next
            match most with
            | None ->
                start <- add None -1 next
                successors[start] <- build inner start
            | Some most ->
                for _ in least + 1 .. most do
                    start <- add None (build inner start) next
            for _ in 1..least do
                start <- build inner start
            start

    let entry = build regexp 0
    let visited = Array.zeroCreate<int> sets.Count
    let known = Dictionary<int[], AutomatonState>(HashIdentity.Structural)
    let mutable round = 0
    // The memory left for the DFA, in rough units. Once it is spent, new states are used for one step and dropped.
    let mutable budget = 1_000_000

    /// The DFA state for these NFA states and all that they reach without consuming a character.
    let stateOf (pending: Stack<int>) =
        round <- round + 1
        let members = ResizeArray()
        while pending.Count > 0 do
            let state = pending.Pop()
            if state >= 0 && visited[state] <> round then
                visited[state] <- round
                if sets[state].IsSome || state = 0 then
                    members.Add state
                else
                    pending.Push successors[state]
                    pending.Push alternatives[state]
        members.Sort()
        let key = members.ToArray()
        match known.TryGetValue key with
        | true, state -> state
        | _ ->
            budget <- max -1 (budget - key.Length - 300)
            let state = AutomatonState(key, key.Length > 0 && key[0] = 0, budget >= 0)
            if state.IsCached then
                known[key] <- state
            state

    let start = stateOf (Stack [ entry ])

    /// Computes the transition on a code point, and caches it if the budget allows.
    let move (from: AutomatonState) (code: int) : AutomatonState =
        lock known (fun () ->
            match from.Others.TryGetValue code with
            | true, next -> next
            | _ ->
                let pending = Stack()
                for state in from.Members do
                    if state <> 0 && CharSets.contains sets[state].Value code then
                        pending.Push successors[state]
                let next = stateOf pending
                if next.IsCached && code < from.Ascii.Length then
                    from.Ascii[code] <- next
                elif next.IsCached && from.IsCached && budget > 0 then
                    budget <- budget - 8
                    from.Others[code] <- next
                next)

    member _.IsMatch(text: ReadOnlySpan<char>) : bool =
        let mutable state = start
        let mutable index = 0
        while index < text.Length do
            let c = text[index]
            let row = state.Ascii
            match (if int c < row.Length then row[int c] else null) with
            | null when index + 1 < text.Length && Char.IsSurrogatePair(c, text[index + 1]) ->
                index <- index + 1
                state <- move state (Char.ConvertToUtf32(c, text[index]))
            | null -> state <- move state (int c)
            | next -> state <- next
            index <- index + 1
        state.Accepting
