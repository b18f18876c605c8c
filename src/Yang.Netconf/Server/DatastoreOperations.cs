namespace Yang.Netconf;

/// <summary>Performs the datastore operations of RFC 6241 for one request of one session.</summary>
internal sealed class DatastoreOperations(MemoryDatastore store, uint session, AccessControl? access)
{
    public static readonly string[] SupportedCapabilities =
    [
        Capabilities.WritableRunning, Capabilities.Candidate, Capabilities.Startup, Capabilities.RollbackOnError, Capabilities.Validate, Capabilities.XPath,
        Capabilities.ConfirmedCommit, Capabilities.WithDefaults + "?basic-mode=explicit&also-supported=report-all,report-all-tagged,trim",
    ];

    /// <summary>RFC 6243 section 4.3 asks for the module's capability as well as the protocol's.</summary>
    public static readonly string WithDefaultsModule = $"{Xmlns.WithDefaults}?module=ietf-netconf-with-defaults&revision=2011-06-01";

    public static InstanceNode WithDefaults(InstanceNode data, XElement request, bool configOnly) => request.OneOf("with-defaults", "explicit", "report-all", "report-all-tagged", "trim") switch
    {
        "report-all" => data.AddDefaults(configOnly ? ContentType.Config : ContentType.All),
        "report-all-tagged" => data.TagDefaults(),
        "trim" => data.TrimDefaults(),
        _ => data,
    };

    /// <summary>Returns the data that a <c>get</c> or <c>get-config</c> selects.</summary>
    public InstanceNode Read(XElement request)
    {
        bool configOnly = request.Name.LocalName == "get-config";
        request.AllowOnly(configOnly ? ["source", "filter", "with-defaults"] : ["filter", "with-defaults"]);
        InstanceNode data = WithDefaults(configOnly ? store[request.DatastoreIn("source")] : store.RunningWithState, request, configOnly);
        data = access?.ReadView(data) ?? data;
        return request.Child("filter") is { } filter ? data.Filter(filter) : data;
    }

    /// <summary>Performs an operation whose reply is <c>ok</c>.</summary>
    public void Apply(XElement request)
    {
        (string[] Parameters, Action<XElement> Run) operation = request.Name.LocalName switch
        {
            "edit-config" => (["target", "default-operation", "test-option", "error-option", "config"], _ => Edit(request.DatastoreIn("target"), request)),
            "copy-config" => (["target", "source"], Copy),
            "delete-config" => (["target"], Delete),
            "lock" => (["target"], _ => store.Lock(request.DatastoreIn("target"), session)),
            "unlock" => (["target"], Unlock),
            "validate" => (["source"], _ => Source(request).Validate().EnsureValidFor(access)),
            "commit" => (["confirmed", "confirm-timeout", "persist", "persist-id"], Commit),
            "cancel-commit" => (["persist-id"], _ => store.CancelCommit(session, request.Child("persist-id")?.Value)),
            "discard-changes" => ([], _ => store.Discard(session)),
            var name => throw RequestChecks.Unsupported($"<{name}>"),
        };
        request.AllowOnly(operation.Parameters);
        operation.Run(request);
    }

    public void Edit(Datastore target, XElement request)
    {
        DefaultOperation operation = Xmlns.ParseKeyword<DefaultOperation>(request.OneOf("default-operation", "merge", "replace", "none")) ?? DefaultOperation.Merge;
        bool onlyTests = request.OneOf("test-option", "test-then-set", "set", "test-only") == "test-only";
        if (request.OneOf("error-option", "stop-on-error", "rollback-on-error", "continue-on-error") == "continue-on-error")
        {
            throw RequestChecks.Unsupported("continue-on-error; an edit is applied completely or not at all");
        }

        InstanceNode edit = Config(request.Required("config"), DocumentType.Edit);
        var options = new ChangeOptions { Validate = onlyTests || target == Datastore.Startup, Access = access };
        if (onlyTests)
        {
            store[target].EditConfig(edit, operation, options);
        }
        else
        {
            store.Change(target, session, access, old => old.EditConfig(edit, operation, options));
        }
    }

    private void Commit(XElement request)
    {
        // Without <confirmed>, these parameters would be skipped, and the commit would be for good.
        XElement? confirmed = (request.Child("confirm-timeout") ?? request.Child("persist")) is null ? request.Child("confirmed") : request.Required("confirmed");
        store.Commit(session, access, new()
        {
            ConfirmWithin = confirmed is null ? null : TimeSpan.FromSeconds(request.Number("confirm-timeout", 1) ?? 600),
            Persist = request.Child("persist")?.Value,
            PersistId = request.Child("persist-id")?.Value,
        });
    }

    private void Copy(XElement request)
    {
        Datastore target = request.DatastoreIn("target");
        Datastore? from = request.Required("source").Child("config") is null ? request.DatastoreIn("source") : null;
        if (from == target)
        {
            throw RequestChecks.ProtocolError(ErrorTags.InvalidValue, "the source and the target are the same");
        }

        // RFC 8341 section 3.2.6: copying running to startup requires only the right to invoke copy-config.
        AccessControl? rights = (from, target) == (Datastore.Running, Datastore.Startup) ? null : access;
        store.Change(target, session, access, old =>
        {
            InstanceNode source = from is null || rights is null ? Source(request) : rights.ReadView(Source(request));
            rights?.Authorize(old, source).EnsurePermitted();

            // What a user may read is a partial document, whose type must not become that of the datastore.
            return old.Update(source.Validate(type: target == Datastore.Candidate ? DocumentType.GetConfig : DocumentType.Config).EnsureValidFor(access));
        });
    }

    private void Delete(XElement request) => store.Change(
        request.DatastoreIn("target") == Datastore.Startup ? Datastore.Startup : throw RequestChecks.ProtocolError(ErrorTags.InvalidValue, "only the startup datastore can be deleted"),
        session,
        access,
        _ => store.Model.CreateEmpty(DocumentType.Config));

    private void Unlock(XElement request)
    {
        if (!store.Unlock(request.DatastoreIn("target"), session))
        {
            throw RequestChecks.ProtocolError(ErrorTags.OperationFailed, "this session does not hold that lock");
        }
    }

    private InstanceNode Source(XElement request) => request.Required("source").Child("config") is { } config ? Config(config, DocumentType.Config)
        : request.Name.LocalName == "validate" && request.Required("source").Child("datastore")?.AsDatastore() == Datastore.Intended ? store[Datastore.Intended]
        : store[request.DatastoreIn("source")];

    private InstanceNode Config(XElement config, DocumentType type) => store.Model.FromXml(config.Renamed(Xmlns.Base + "config"), type);
}
