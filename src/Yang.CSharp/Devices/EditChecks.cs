namespace Yang.Devices;

/// <summary>Validates an edit as far as that is possible without the device's data.</summary>
internal static class EditChecks
{
    public static YangException Invalid(InstanceRoute route, string problem) => new([new(ErrorCodes.InvalidChange, problem) { Path = route.ToString() }]);

    public static bool IsWholeList(this InstanceRoute route) => route.Steps is [.., { Node.Kind: SchemaNodeKind.List or SchemaNodeKind.LeafList, Keys: [] }];

    public static void RequireOneNode(InstanceRoute route)
    {
        if (route.IsWholeList())
        {
            throw Invalid(route, "RESTCONF cannot edit a whole list or leaf-list; edit one entry, or the node that holds the list");
        }
    }

    /// <summary>Checks names and values. What replaces a resource must also be complete, and meet the constraints that read nothing outside it.</summary>
    public static void RequireValid(InstanceNode node, bool isWhole)
    {
        // This sees the lines of the node's file, and what the body would leave out.
        ValidationResult syntax = node.Validate(ValidationScope.Syntax, DocumentType.GetConfig);
        syntax.EnsureValid();
        if (isWhole)
        {
            if (syntax.IgnoredCount > 0 || syntax.Tolerated.Any(one => one.Kind == Tolerances.Unknown))
            {
                throw Invalid(node.Route, "a part of the node was left out when it was read, so replacing the resource would delete that part");
            }

            bool isRoot = node.Schema.Kind == SchemaNodeKind.Root;
            var alone = new ParseOptions { Type = DocumentType.Config, Resource = isRoot ? null : node.Route.ToResourceId(), Name = "body" };
            InstanceNode body = isRoot ? node : node.Model.Parse(node.ToUtf8(node.GetLosses(DataFormat.Json).Count == 0 ? DataFormat.Json : DataFormat.Xml), alone);
            _ = body.Validate(type: DocumentType.Config).Errors is [_, ..] errors ? throw new YangException([.. WithoutPositions(errors)]) : 0;
        }
    }

    /// <summary>Checks the target and the value of each edit of a patch.</summary>
    public static void RequireValid(YangPatch patch, InstanceRoute resource, DataModel model)
    {
        foreach (PatchEdit edit in patch.Edits)
        {
            try
            {
                string target = (resource.Target is null ? "" : resource.ToResourceId()) + (edit.Target == "/" ? "" : edit.Target.StartsWith('/') ? edit.Target : "/" + edit.Target);
                InstanceRoute route = model.ParseResourceId(target);
                RequireOneNode(route.Target is { IsConfig: true } ? route : throw Invalid(route, "the target is not a node of the configuration"));
                _ = edit.Value is null ? null : model.Parse(edit.Value, new ParseOptions { Type = DocumentType.GetConfig, Resource = target }).Validate(ValidationScope.Syntax).EnsureValid();
            }
            catch (YangException invalid)
            {
                throw new YangException([.. WithoutPositions(invalid.Diagnostics).Select(one => one with { Message = $"{edit}: {one.Message}" })]);
            }
        }
    }

    /// <summary>A position in text that was made here would only mislead.</summary>
    private static IEnumerable<Diagnostic> WithoutPositions(IEnumerable<Diagnostic> errors) => errors.Select(one => one.Position?.File is "body" or "document" ? one with { Position = null } : one);
}
