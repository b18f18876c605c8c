using System.Globalization;

namespace Yang.CodeGen;

/// <summary>Every type to generate, with its name and its place. A type is declared where the schema first uses it.</summary>
internal sealed class Plan
{
    private readonly Scope top;
    private readonly Dictionary<QualifiedName, (IdentityClass Class, IdentityNames Names)> identities = [];

    // The types that only a leafref has used so far: they belong with its target.
    private readonly List<(Declaration Type, Declaration Home, Member Member)> borrowed = [];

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
        if (parts.Where(part => part is not ("Yang" or "System")).Concat(own).FirstOrDefault(Names.TakenByTypes.Contains) is { } hiding)
        {
            throw new ArgumentException($"'{hiding}' would hide a type that the generated code needs; choose another namespace or name");
        }

        top = new(own, ignoresCase: true);
        PlanIdentities();
        Root = new Shapes(model, InterfaceOf).Root();
        Root.Name = DataClass;
        TopLevel.Add(Root);
        NameMembers(Root, ["FromInstance", "ToInstance"]);
        borrowed.ForEach(one => Place(one.Type, one.Home, one.Member.Node.Name, one.Member.ForeignModule));
    }

    public DataModel Model { get; }

    public GeneratorOptions Options { get; }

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
        (IdentityClass home, IdentityNames names) = identities[identity.QualifiedName];
        return names.Interface ??= new(identity) { Name = home.Scope.Claim("I" + Names.Pascal(identity.Name), isType: true), Home = home };
    }

    public string TypeName(TypeUse use, Declaration? from) => Filled(use.Type, use, from);

    public string CodecName(TypeUse use, Declaration? from) => Filled(use.Codec, use, from);

    /// <summary>The type of a member as a property or parameter.</summary>
    public string TypeName(Member member, Declaration? from) =>
        member.IsList ? $"YangList<{TypeName(member.Type!, from)}>" : TypeName(member.Type!, from) + (member.IsRequired ? "" : "?");

    /// <summary>The shortest name that means the type inside another.</summary>
    public string Reference(Declaration type, Declaration? from)
    {
        for (Declaration? scope = from; scope != type.Home; scope = scope.Home)
        {
            if (scope is null || scope.Nested.Exists(other => other.Name == type.Name) || (scope as UnionType)?.CaseNames.Contains(type.Name) == true)
            {
                return $"{(type.Home is null ? $"global::{Options.Namespace}" : Reference(type.Home, from))}.{type.Name}";
            }
        }

        return type.Name;
    }

    private string Filled(string pattern, TypeUse use, Declaration? from) =>
        use.Declared is null ? pattern : string.Format(CultureInfo.InvariantCulture, pattern, Reference(use.Declared, from), ModelClass);

    private void PlanIdentities()
    {
        foreach (IGrouping<string, YangModule> revisions in Model.Modules.GroupBy(module => module.Name))
        {
            IEnumerable<Identity> own = revisions.Reverse().OrderBy(module => !module.IsImplemented).SelectMany(module => module.Identities).DistinctBy(one => one.Name);
            var home = new IdentityClass(revisions.Key, [.. own.Select(one => new IdentityNames(one))]);
            if (home.Identities.Count > 0)
            {
                Declare(home, null, Names.Pascal(revisions.Key) + "Identities", null);
                home.Identities.ToList().ForEach(one => identities[one.Identity.QualifiedName] = (home, one));
            }
        }

        List<(IdentityClass Class, IdentityNames Names)> enabled = [.. identities.Values.Where(one => one.Names.Identity.IsEnabled)];
        enabled.ForEach(one => one.Names.Property = one.Class.Scope.Claim(Names.Pascal(one.Names.Identity.Name)));
        enabled.ForEach(one => one.Names.Class = one.Class.Scope.Claim(one.Names.Property + "Identity", isType: true));
        identities.Values.SelectMany(one => one.Names.Identity.Bases).ToList().ForEach(one => InterfaceOf(one));
    }

    private void Declare(Declaration type, Declaration? home, string name, string? module)
    {
        type.Home = home;
        type.Name = (home?.Scope ?? top).Claim(name, module, isType: true);
        type.Scope = new([type.Name, ModelClass]);
        (home?.Nested ?? TopLevel).Add(type);
    }

    private void NameMembers(RecordType record, IEnumerable<string> taken)
    {
        record.Scope = new([record.Name, ModelClass, .. taken]);

        // What another module adds never takes a name from the node's own members.
        List<Member> members = [.. record.Members.OrderBy(one => one.ForeignModule is not null)];
        foreach (Member member in members.Where(one => one.IsProperty))
        {
            member.Name = record.Scope.Claim(Names.Pascal(member.Node.Name), member.ForeignModule);
        }

        Declaration? home = record == Root ? null : record;
        foreach (Member member in members)
        {
            foreach (Declaration type in new[] { member.Type?.Declared, member.Output?.Declared }.OfType<Declaration>())
            {
                if (member.Node.Type?.Builtin == BuiltinType.Leafref)
                {
                    borrowed.Add((type, record, member));
                }
                else
                {
                    Place(type, home, member.Node.Name, member.ForeignModule);
                }
            }
        }
    }

    private void Place(Declaration type, Declaration? home, string nodeName, string? module)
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
            Declare(type, home, Names.Pascal(nodeName) + Suffix(type), module);
        }

        switch (type)
        {
            case RecordType record:
                NameMembers(record, []);
                break;
            case ChoiceType choice:
                PlaceCases(choice);
                break;
            case UnionType union:
                union.CaseNames.AddRange(union.Cases.Select(one => union.Scope.Claim("As" + (one.Member.Name is { } name ? Names.Pascal(name.Name) : $"{one.Member.Builtin}"))));
                union.Cases.Select(one => one.Type.Declared).OfType<Declaration>().ToList().ForEach(inner => Place(inner, union, "value", null));
                break;
        }
    }

    // A case derives from its choice, so its members must not hide the other cases.
    private void PlaceCases(ChoiceType choice)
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
