namespace Yang.Core

open System
open System.Collections.Generic

/// A state of the DFA: a set of NFA states. `id` numbers the cached states from 1, and is 0 for a state that was made
/// after the automaton's memory budget was spent.
[<Sealed>]
type internal AutomatonState(members: int[], id: int) =
    member _.Members: int[] = members
    member val Accepting: bool = members.Length > 0 && members[0] = 0
    member _.Id: int = id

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

    // The cached states by id, and their transitions on ASCII characters: a row of 128 ids for each state, with 0 where
    // the transition is not known. Both are read without a lock, and are replaced by larger copies as they fill.
    [<VolatileField>]
    let mutable states = Array.zeroCreate<AutomatonState> 4
    [<VolatileField>]
    let mutable table = Array.zeroCreate<uint16>(4 * 128)
    // The transitions on other code points, by state id and code point. They are read and written under the lock.
    let others = Dictionary<int64, AutomatonState>()

    let cache (state: AutomatonState) =
        if state.Id = states.Length then
            states <- Array.append states (Array.zeroCreate states.Length)
            table <- Array.append table (Array.zeroCreate table.Length)
        states[state.Id] <- state
        known[state.Members] <- state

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
            let state = AutomatonState(key, (if budget >= 0 then known.Count + 1 else 0))
            if state.Id > 0 then
                cache state
            state

    let start = stateOf (Stack [ entry ])

    /// Computes the transition on a code point, and caches it if the budget allows.
    let move (from: AutomatonState) (code: int) : AutomatonState =
        lock known (fun () ->
            let transition = (int64 from.Id <<< 32) ||| int64 code
            match others.TryGetValue transition with
            | true, next -> next
            | _ ->
                let pending = Stack()
                for state in from.Members do
                    if state <> 0 && CharSets.contains sets[state].Value code then
                        pending.Push successors[state]
                let next = stateOf pending
                if from.Id > 0 && next.Id > 0 && code < 128 then
                    Threading.Volatile.Write(&table[from.Id * 128 + code], uint16 next.Id)
                elif from.Id > 0 && next.Id > 0 && budget > 0 then
                    budget <- budget - 8
                    others[transition] <- next
                next)

    member _.IsMatch(text: ReadOnlySpan<char>) : bool =
        let mutable state = start
        let mutable index = 0
        while index < text.Length do
            let rows = table
            let mutable id = state.Id
            let mutable next = id
            while next <> 0 && index < text.Length do
                next <- if text[index] < '\128' then int rows[id * 128 + int text[index]] else 0
                if next <> 0 then
                    id <- next
                    index <- index + 1
            if id <> 0 then
                state <- states[id]
            if index + 1 < text.Length && Char.IsSurrogatePair(text[index], text[index + 1]) then
                state <- move state (Char.ConvertToUtf32(text[index], text[index + 1]))
                index <- index + 2
            elif index < text.Length then
                state <- move state (int text[index])
                index <- index + 1
        state.Accepting
