namespace Yang.Netconf;

/// <summary>Reads and validates one notification. Whatever is wrong with it becomes a diagnostic of the event.</summary>
internal sealed class EventReader(DataModel model, Tolerances tolerate, ReceivedNotification received)
{
    private readonly List<Diagnostic> diagnostics =
        [.. received.Faults.Select(fault => new Diagnostic(ErrorCodes.MalformedDocument, fault) { Severity = received.Message is null ? Severity.Error : Severity.Warning })];

    public static XElement? PatchIn(XElement update) => update.Child("datastore-changes")?.Child("yang-patch");

    public DeviceEvent Read()
    {
        try
        {
            return received.Message?.Content switch
            {
                null => new(received, DeviceEventKind.Invalid, diagnostics),
                { } update when update.Name == Xmlns.Push + "push-update" => Snapshot(update),
                { } update when update.Name == Xmlns.Push + "push-change-update" => Change(update),
                { } news when news.Name.Namespace == Xmlns.Subscribed || news.Name.LocalName is "replayComplete" or "notificationComplete" =>
                    new(received, DeviceEventKind.SubscriptionState, diagnostics),
                { } content => Notification(content),
            };
        }
        catch (YangException invalid)
        {
            return new(received, DeviceEventKind.Invalid, [.. diagnostics, .. invalid.Diagnostics]);
        }
    }

    private static YangException Malformed(string message) => new([new(ErrorCodes.MalformedDocument, message)]);

    private ParseOptions As(DocumentType type) => new() { Type = type, Tolerate = tolerate, Name = "notification" };

    private InstanceNode Valid(ValidationResult result)
    {
        InstanceNode root = result.EnsureValid();
        diagnostics.AddRange(result.Diagnostics);
        return root;
    }

    private DeviceEvent Notification(XElement content)
    {
        if (received.Message!.Root.Elements().FirstOrDefault(one => one != content && one.Name.LocalName != "eventTime") is { } extra)
        {
            diagnostics.Add(new(ErrorCodes.UnknownMember, $"<{extra.Name.LocalName}> beside the event is left out") { Severity = Severity.Warning });
        }

        InstanceNode root = model.FromXml(content, As(DocumentType.Notification));
        if (NetconfMessage.Body(root) is null)
        {
            diagnostics.Add(new(ErrorCodes.UnknownMember, $"the model has no notification at or in <{content.Name.LocalName} xmlns=\"{content.Name.NamespaceName}\">"));
            return new(received, DeviceEventKind.Unknown, diagnostics);
        }

        return new(received, DeviceEventKind.Notification, diagnostics) { Node = NetconfMessage.Body(Valid(root.ValidateMessage())) };
    }

    private DeviceEvent Snapshot(XElement update)
    {
        NoteIfIncomplete(update);
        return new(received, DeviceEventKind.Snapshot, diagnostics) { Node = Data(update.Child("datastore-contents"), null) };
    }

    private DeviceEvent Change(XElement update)
    {
        NoteIfIncomplete(update);
        XElement? patch = PatchIn(update);
        return patch is null && update.Child("datastore-changes") is { HasElements: true }
            ? throw Malformed("<datastore-changes> holds no <yang-patch>")
            : new(received, DeviceEventKind.Change, diagnostics, [.. patch?.Elements().Where(one => one.Name.LocalName == "edit").Select(Edit) ?? []]);
    }

    private DatastoreEdit Edit(XElement edit)
    {
        string id = edit.ChildText("edit-id") ?? "", target = edit.ChildText("target") ?? throw Malformed($"the edit '{id}' has no target");
        PatchOperation operation = Xmlns.ParseKeyword<PatchOperation>(edit.ChildText("operation")) ?? throw Malformed($"the edit '{id}' has no valid operation");
        InstanceRoute route = model.ParsePath(target, null, tolerate);
        bool hasValue = operation is not (PatchOperation.Delete or PatchOperation.Remove or PatchOperation.Move);
        return new(id, operation, route)
        {
            Value = !hasValue ? null : Data(edit.Child("value") ?? throw Malformed($"the edit '{id}' has no value"), route.Target is null ? null : target).Goto(route),
            Where = edit.ChildText("where"),
            Point = edit.ChildText("point") is { } point ? model.ParsePath(point, null, tolerate) : null,
        };
    }

    private InstanceNode Data(XElement? parent, string? resource) => Valid(
        model.ParseXml(string.Concat(parent?.Elements().Select(one => one.CopyWithPrefixes().ToExactString()) ?? []), As(DocumentType.Get) with { Resource = resource }).Validate());

    private void NoteIfIncomplete(XElement update)
    {
        if (update.Child("incomplete-update") is not null)
        {
            diagnostics.Add(new(ErrorCodes.NotChecked, "the device says that this update is incomplete") { Severity = Severity.Warning });
        }
    }
}
