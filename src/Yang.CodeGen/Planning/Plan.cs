using System.Globalization;
using Yang.Typed;

namespace Yang.CodeGen;

/// <summary>Decides the name and declaring type of every generated type. A type is declared where the schema first uses it.</summary>
internal sealed class Plan
{
    private readonly Scope top;
    private readonly Dictionary<QualifiedName, (IdentityClass Class, IdentityNames Names)> identities = [];

    // The types of leafrefs are declared last, so that a type shared with the leafref's target is declared at the target.
    private readonly List<(Declaration Type, Declaration DeclaringType, Member Member)> leafrefTypes = [];

    public Plan(DataModel model, GeneratorOptions options)
    {
        string[] parts = options.Namespace.Split('.');
        string name = options.Name ?? Names.Pascal(parts[^1]);
        if (parts.Append(name).FirstOrDefault(part => !Names.IsIdentifier(part)) is { } wrong)
        {
            throw new ArgumentException($"'{wrong}' is not a C# identifier");
        }

        (Model, Options) = (model, options);
        (DataClass, ModelClass, PathsClass, ClientClass, ServerClass) = (name + "Data", name + "Model", name + "Paths", name + "Client", name + "Server");
        (ServiceInterface, NotificationInterface) = ($"I{name}Service", $"I{name}Notification");
        string[] own = [DataClass, ModelClass, PathsClass, ClientClass, ServerClass, ServiceInterface, NotificationInterface];
        if (parts.Where(part => part is not ("Yang" or "System")).Concat(own).FirstOrDefault(Names.ReservedTypeNames.Contains) is { } hiding)
        {
            throw new ArgumentException($"'{hiding}' would hide a type that the generated code needs; choose another namespace or name");
        }

        top = new(own, ignoresCase: true);
        Branches = [.. options.Only.Select(ParseBranch).Distinct().Order(StringComparer.Ordinal)];
        Known = new(model, Branches);
        PlanIdentities();
        Root = new TypeMapper(model, Known, InterfaceOf).Root();
        Root.Name = DataClass;
        TopLevel.Add(Root);
        NameMembers(Root, ["FromInstance", "ToInstance"]);
        leafrefTypes.ForEach(one => DeclareWithMembers(one.Type, one.DeclaringType, one.Member.Node.Name, one.Member.ForeignModule));

        // These classes are named last, so that they never take the name of an identity or of its interface.
        foreach ((IdentityClass declaringType, IdentityNames names) in identities.Values.Where(one => one.Names.Interface is not null))
        {
            names.UnknownClass = declaringType.Scope.Reserve("Unknown" + Names.Pascal(names.Identity.Name), isType: true);
        }
    }

    public DataModel Model { get; }

    public GeneratorOptions Options { get; }

    /// <summary>The schema paths of the branches to generate, or none for the whole model.</summary>
    public IReadOnlyList<string> Branches { get; }

    public KnownNodes Known { get; }

    public RecordType Root { get; }

    public List<Declaration> TopLevel { get; } = [];

    public string DataClass { get; }

    public string ModelClass { get; }

    public string PathsClass { get; }

    public string ClientClass { get; }

    public string ServerClass { get; }

    public string ServiceInterface { get; }

    public string NotificationInterface { get; }

    public IdentityInterface InterfaceOf(Identity identity)
    {
        (IdentityClass declaringType, IdentityNames names) = identities[identity.QualifiedName];
        return names.Interface ??= new(identity) { Name = declaringType.Scope.Reserve("I" + Names.Pascal(identity.Name), isType: true), DeclaringType = declaringType };
    }

    public string TypeName(TypeReference use, Declaration? from) => Substitute(use.Type, use, from);

    public string CodecName(TypeReference use, Declaration? from) => Substitute(use.Codec, use, from);

    /// <summary>Returns the C# type of a member as a property or parameter.</summary>
    public string TypeName(Member member, Declaration? from) =>
        member.IsList ? $"YangList<{TypeName(member.Type!, from)}>" : TypeName(member.Type!, from) + (member.IsRequired ? "" : "?");

    /// <summary>Returns the shortest name that refers to <paramref name="type"/> from inside <paramref name="from"/>.</summary>
    public string Reference(Declaration type, Declaration? from)
    {
        for (Declaration? scope = from; scope != type.DeclaringType; scope = scope.DeclaringType)
        {
            if (scope is null || scope.Nested.Exists(other => other.Name == type.Name) || (scope as UnionType)?.CaseNames.Contains(type.Name) == true)
            {
                return $"{(type.DeclaringType is null ? $"global::{Options.Namespace}" : Reference(type.DeclaringType, from))}.{type.Name}";
            }
        }

        return type.Name;
    }

    /// <summary>Returns the name that refers to a type from anywhere.</summary>
    public string FullName(Declaration type) => $"{(type.DeclaringType is null ? $"global::{Options.Namespace}" : FullName(type.DeclaringType))}.{type.Name}";

    /// <summary>Enumerates a node and those of its descendants that get types.</summary>
    public IEnumerable<SchemaNode> ChosenNodes(SchemaNode node) => node.Children.Where(Known.Contains).SelectMany(ChosenNodes).Prepend(node);

    private string ParseBranch(string path)
    {
        try
        {
            return path.Length > 0 ? KnownNodes.ParseBranch(Model, path) : throw new ArgumentException("the path of a branch is empty");
        }
        catch (YangException wrong)
        {
            throw new YangException([.. wrong.Diagnostics.Select(one => one with { Path = path })]);
        }
    }

    private string Substitute(string pattern, TypeReference use, Declaration? from) =>
        use.Declared is null ? pattern : string.Format(CultureInfo.InvariantCulture, pattern, Reference(use.Declared, from), ModelClass);

    /// <summary>Returns the identities that the chosen branches can hold, with all their bases.</summary>
    private HashSet<QualifiedName> IdentitiesInBranches()
    {
        var pending = new Stack<Identity>(ChosenNodes(Model.Schema).Select(node => node.Type).OfType<DataType>().SelectMany(Codec.Alternatives)
            .SelectMany(type => type.Bases).Distinct().SelectMany(one => one.Derived.Prepend(one)));
        HashSet<QualifiedName> found = [];
        while (pending.TryPop(out Identity? identity))
        {
            if (found.Add(identity.QualifiedName))
            {
                identity.Bases.ToList().ForEach(pending.Push);
            }
        }

        return found;
    }

    private void PlanIdentities()
    {
        HashSet<QualifiedName>? needed = Known.IsPartial(Model.Schema) ? IdentitiesInBranches() : null;
        foreach (IGrouping<string, YangModule> revisions in Model.Modules.GroupBy(module => module.Name))
        {
            IEnumerable<Identity> own = revisions.Reverse().OrderBy(module => !module.IsImplemented).SelectMany(module => module.Identities).DistinctBy(one => one.Name);
            var declaringType = new IdentityClass(revisions.Key, [.. own.Where(one => needed?.Contains(one.QualifiedName) != false).Select(one => new IdentityNames(one))]);
            if (declaringType.Identities.Count > 0)
            {
                Declare(declaringType, null, Names.Pascal(revisions.Key) + "Identities", null);
                declaringType.Identities.ToList().ForEach(one => identities[one.Identity.QualifiedName] = (declaringType, one));
            }
        }

        List<(IdentityClass Class, IdentityNames Names)> enabled = [.. identities.Values.Where(one => one.Names.Identity.IsEnabled)];
        enabled.ForEach(one => one.Names.Property = one.Class.Scope.Reserve(Names.Pascal(one.Names.Identity.Name)));
        enabled.ForEach(one => one.Names.Class = one.Class.Scope.Reserve(one.Names.Property + "Identity", isType: true));
        identities.Values.SelectMany(one => one.Names.Identity.Bases).ToList().ForEach(one => InterfaceOf(one));
    }

    private void Declare(Declaration type, Declaration? declaringType, string name, string? module)
    {
        type.DeclaringType = declaringType;
        type.Name = (declaringType?.Scope ?? top).Reserve(name, module, isType: true);
        type.Scope = new([type.Name, ModelClass]);
        (declaringType?.Nested ?? TopLevel).Add(type);
    }

    private void NameMembers(RecordType record, IEnumerable<string> taken)
    {
        record.Scope = new([record.Name, ModelClass, .. taken]);

        // Members from other modules are named last, so that an augment never takes the name of one of the node's own members.
        List<Member> members = [.. record.Members.OrderBy(one => one.ForeignModule is not null)];
        foreach (Member member in members.Where(one => one.IsProperty))
        {
            member.Name = record.Scope.Reserve(Names.Pascal(member.Node.Name), member.ForeignModule);
        }

        Declaration? declaringType = record == Root ? null : record;
        foreach (Member member in members)
        {
            foreach (Declaration type in new[] { member.Type?.Declared, member.Output?.Declared }.OfType<Declaration>())
            {
                if (member.Node.Type?.Builtin == BuiltinType.Leafref)
                {
                    leafrefTypes.Add((type, record, member));
                }
                else
                {
                    DeclareWithMembers(type, declaringType, member.Node.Name, member.ForeignModule);
                }
            }
        }
    }

    private void DeclareWithMembers(Declaration type, Declaration? declaringType, string nodeName, string? module)
    {
        if (type.Name.Length > 0)
        {
            return;
        }

        if (type is LeafType { Typedef: { } typedef } named)
        {
            Declare(type, null, Names.Pascal(typedef), named.Module);
        }
        else
        {
            Declare(type, declaringType, Names.Pascal(nodeName) + Suffix(type), module);
        }

        switch (type)
        {
            case RecordType record:
                NameMembers(record, []);
                break;
            case ChoiceType choice:
                DeclareCases(choice);
                break;
            case UnionType union:
                union.CaseNames.AddRange(union.Cases.Select(one => union.Scope.Reserve("As" + (one.Member.Name is { } name ? Names.Pascal(name.Name) : $"{one.Member.Builtin}"))));
                union.Cases.Select(one => one.Type.Declared).OfType<Declaration>().ToList().ForEach(inner => DeclareWithMembers(inner, union, "value", null));
                break;
        }
    }

    // A case derives from its choice, so its members must not hide the other cases.
    private void DeclareCases(ChoiceType choice)
    {
        foreach (RecordType one in choice.Cases)
        {
            Declare(one, choice, Names.Pascal(one.Node.Name) + "Case", one.Node.Module == one.Node.Parent!.Module ? null : one.Node.Module!.Name);
        }

        foreach (RecordType one in choice.Cases)
        {
            NameMembers(one, choice.Scope.All);
        }
    }

    private static string Suffix(Declaration type) => type switch
    {
        RecordType { Node.Kind: SchemaNodeKind.List } => "Entry",
        RecordType record => record.Node.Kind.ToString(),
        ChoiceType => "Choice",
        EnumType items => items.IsFlags ? "Flags" : "Enum",
        _ => "Union",
    };
}
