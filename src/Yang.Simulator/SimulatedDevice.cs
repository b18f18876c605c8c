using Yang.Typed;

namespace Yang.Simulator;

/// <summary>A device for any model, with one set of datastores under every protocol. It may be used by several threads at once.</summary>
/// <remarks>If the model implements ietf-netconf-acm, the access rules in the running configuration apply to every user.</remarks>
public sealed partial class SimulatedDevice
{
    /// <summary>Creates a device that listens nowhere, for <see cref="RestconfEndpoints.MapRestconf"/> or <see cref="ConnectNetconfAsync"/>.</summary>
    /// <param name="configuration">Any node of the initial configuration. An empty document is accepted even if the model has mandatory nodes.</param>
    /// <param name="options">The settings, or null for the defaults. Those for listening are not used.</param>
    /// <exception cref="ArgumentNullException"><paramref name="configuration"/> is null.</exception>
    /// <exception cref="YangException">The configuration is invalid or contains state data. The exception holds the validation errors.</exception>
    /// <exception cref="IOException">The file of <see cref="SimulatorOptions.SaveTo"/> cannot be written.</exception>
    public SimulatedDevice(InstanceNode configuration, SimulatorOptions? options = null)
    {
        Options = options ?? new();
        InstanceNode root = NotNull(configuration).Top();
        bool isEmpty = root.Count == 0 && root.Validate(ValidationScope.Syntax, DocumentType.GetConfig).IsValid;
        Datastores = isEmpty ? new(root.Model) { TimeProvider = Options.TimeProvider } : new(root) { TimeProvider = Options.TimeProvider };
        Server = new(Datastores)
        {
            MaxMessageSize = Options.MaxMessageSize,
            MaxUnsentNotifications = Options.MaxUnsentNotifications,
            OnFault = Options.OnFault,
            Logger = Options.Logger,

            // A module that is being written changes without a new revision, and clients cache modules by this id.
            ContentId = new(() => ModuleText.HashOf(Model.ModuleSetId + string.Concat(Modules.Select(part => ModuleText.HashOf(part.Statement.ToYang()))))[..40]),
        };
        Datastores.Persist = Options.SaveTo is { } file ? new SavedConfiguration(file, Server).Save : null;
        (Logins, Subscribers) = (new(Options.Users), new(Options.MaxSubscribers));
        Restconf = new(this);
        if (Options.InitialState is { } state)
        {
            State = state;
        }
    }

    /// <summary>Gets the model that the device implements.</summary>
    public DataModel Model => Datastores.Model;

    /// <summary>Gets the datastores. Their event <see cref="MemoryDatastore.RunningChanging"/> lets a test see or refuse each change.</summary>
    public MemoryDatastore Datastores { get; }

    /// <summary>Gets the root of the running configuration as it is now. Later changes do not affect it.</summary>
    public InstanceNode Running => Datastores[Datastore.Running];

    /// <summary>Gets or sets the state data, which is empty at first. Of a document that is set, only the state nodes and the keys above them are kept.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    /// <exception cref="YangException">The document has a name or value that the model does not allow, or is of another model.</exception>
    public InstanceNode State
    {
        get => Datastores.State ?? Model.CreateEmpty(DocumentType.Get);
        set
        {
            InstanceNode valid = NotNull(value).Top().Validate(ValidationScope.Syntax, DocumentType.Get).EnsureValid();
            Datastores.State = Model.CreateEmpty(DocumentType.Get).WithState(valid).FilterContent(ContentType.State);
        }
    }

    internal SimulatorOptions Options { get; }

    internal NetconfServer Server { get; }

    internal Logins Logins { get; }

    internal SubscriberCount Subscribers { get; }

    internal RestconfFront Restconf { get; }

    internal IEnumerable<YangModule> Modules => Model.Modules.SelectMany(module => module.Submodules.Prepend(module));

    /// <summary>Changes the running configuration as an operator at the console would, whom no access rule concerns.</summary>
    /// <param name="change">A function from the root of the configuration to any node of the new one. No other change is made while it runs.</param>
    /// <returns>The root of the new configuration.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="change"/> is null.</exception>
    /// <exception cref="YangException">The result is invalid, and nothing has changed.</exception>
    /// <exception cref="RpcException">A NETCONF session holds a lock or has an unconfirmed commit, or the result cannot be saved.</exception>
    public InstanceNode Edit(Func<InstanceNode, InstanceNode> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        return Datastores.ChangeWithoutSession(Datastore.Running, null, old =>
            change(old).Top() is var changed && changed.Model == Model && changed.DocumentType == DocumentType.Config ? changed : old.Update(changed));
    }

    /// <summary>Registers the handler of an rpc or action for every protocol, replacing any earlier one. An operation without a handler is refused.</summary>
    /// <returns>This device, so that calls can be chained.</returns>
    /// <inheritdoc cref="NetconfServer.Handle(string, Func{RpcCall, Task{InstanceNode}})" path="/param|/exception"/>
    public SimulatedDevice Handle(string operation, Func<RpcCall, Task<InstanceNode>> handler)
    {
        Server.Handle(operation, handler);
        return this;
    }

    /// <summary>Registers a handler with generated types for an rpc or action, replacing any earlier one.</summary>
    /// <returns>This device, so that calls can be chained.</returns>
    /// <inheritdoc cref="NetconfServer.Handle{TInput, TOutput}" path="/typeparam|/param|/exception"/>
    public SimulatedDevice Handle<TInput, TOutput>(string operation, Func<TInput, RpcCall, Task<TOutput>> handler)
        where TInput : class, IYangRecord<TInput>
        where TOutput : class, IYangRecord<TOutput>
    {
        Server.Handle(operation, handler);
        return this;
    }

    /// <summary>Queues a notification for each subscriber whose filter and access rights allow it. It waits for none of them.</summary>
    /// <param name="notification">Any node of a document of type <see cref="DocumentType.Notification"/>.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException">There is no notification.</exception>
    /// <exception cref="YangException">The notification is invalid. The exception holds the validation errors, and nothing was sent.</exception>
    public void Notify(InstanceNode notification) => Server.PublishAsync(NotNull(notification), CancellationToken.None);

    /// <summary>Queues a notification of a generated type for each subscriber whose filter and access rights allow it.</summary>
    /// <typeparam name="T">The generated record of the notification.</typeparam>
    /// <param name="path">The generated path of the notification, with the keys of its ancestors.</param>
    /// <param name="notification">The content of the notification.</param>
    /// <inheritdoc cref="Notify(InstanceNode)" path="/exception"/>
    public void Notify<T>(DataPath<T> path, T notification) => Notify(NotNull(path).Create(notification, DocumentType.Notification));
}
