using static Yang.CodeGen.SourceFile;

namespace Yang.CodeGen;

/// <summary>Writes the client class, the service interface, and the extension methods that register a service with a server.</summary>
internal sealed class OperationWriter
{
    private static readonly string[] Namespaces = ["System", "System.Threading", "System.Threading.Tasks", "Yang.Netconf"];
    private readonly Plan plan;
    private readonly IReadOnlyList<Operation> operations;
    private readonly IReadOnlyList<Member> notifications;

    public OperationWriter(Plan plan)
    {
        var found = Operation.FindAll(plan, plan.Root, []).ToList();
        (this.plan, operations) = (plan, Operation.All(plan, found));
        notifications = [.. found.Select(one => one.Member).Where(one => !one.IsOperation)];
    }

    public IEnumerable<GeneratedFile> Files()
    {
        yield return File(plan.ClientClass, Client);
        if (operations.Count > 0)
        {
            yield return File(plan.ServiceInterface, Service);
            yield return File(plan.ServerClass, Server);
        }

        if (notifications.Count > 0)
        {
            yield return Of(plan, plan.NotificationInterface, code =>
            {
                code.Summary("One of the model's notifications.");
                code.Line($"public interface {plan.NotificationInterface} : IYangRecord;");
            });
        }
    }

    private GeneratedFile File(string name, Action<SourceFile> write) => Of(plan, name, code =>
    {
        code.Usings.UnionWith(Namespaces);
        write(code);
    });

    private void Service(SourceFile code)
    {
        code.Summary("The model's rpcs and actions. A server validates each input and adds its defaults before the call, and sends an RpcException as an error reply.");
        code.Block($"public interface {plan.ServiceInterface}", () =>
        {
            foreach (Operation operation in operations)
            {
                code.Summary(operation.Member.Doc);
                foreach ((Member member, string name) in operation.Keys.Concat(operation.Inputs))
                {
                    code.Doc("param", $" name=\"{name.TrimStart('@')}\"", member.Doc);
                }

                code.Doc("param", " name=\"cancellationToken\"", "A token that cancels the call.");
                code.Line($"{Signature(operation)};");
            }
        });
    }

    private void Client(SourceFile code)
    {
        code.Summary("A NETCONF client that uses the generated types.");
        code.Block($"public sealed class {plan.ClientClass}(NetconfClient netconf){(operations.Count > 0 ? $" : {plan.ServiceInterface}" : "")}", () =>
        {
            code.Summary("The underlying client, with the generated model. It reads and edits datastores by typed paths.");
            code.Line($"public NetconfClient Netconf {{ get; }} = netconf.WithModel({plan.ModelClass}.Instance);");
            foreach (Operation operation in operations)
            {
                code.BlankLine();
                code.Line("/// <inheritdoc/>");
                string input = Initializer(operation.Inputs.Select(one => $"{one.Member.Name} = {one.Name}{(one.Member is { IsList: true, IsRequired: false } ? " ?? []" : "")}"));
                string call = $"Netconf.InvokeAsync({operation.Path}, {input}, cancellationToken)";
                code.Line($"public {(operation.Result is null ? "" : "async ")}{Signature(operation)} =>");
                code.Indented(() => code.Line(operation.Result is { } result ? $"(await {call}.ConfigureAwait(false)).{result.Name};" : $"{call};"));
            }

            if (notifications.Count > 0)
            {
                Subscribe(code);
            }
        });
    }

    private void Subscribe(SourceFile code)
    {
        code.Usings.Add("System.Collections.Generic");
        code.Summary("Subscribes to notifications, and returns them as generated records.");
        code.Line($"public Task<IAsyncEnumerable<Notification<{plan.NotificationInterface}>>> SubscribeAsync(Subscription? subscription = null, CancellationToken cancellationToken = default) =>");
        code.Indented(() => code.Line("Netconf.SubscribeAsync(ReadNotification, subscription, cancellationToken);"));
        code.BlankLine();
        IEnumerable<string> arms = notifications.Select(one => $"{Literal(one.Node.DataPath)} => node.To<{plan.TypeName(one.Type!, null)}>(),");
        code.Block($"private static {plan.NotificationInterface}? ReadNotification(InstanceNode node) => node.Schema.DataPath switch", () => code.Lines(arms.Append("_ => null,")), close: "};");
    }

    private void Server(SourceFile code)
    {
        code.Summary($"Registers an {plan.ServiceInterface} with a NETCONF server.");
        code.Block($"public static class {plan.ServerClass}", () =>
        {
            code.Summary("Makes the service handle every rpc and action, and returns the server.");
            code.Line($"public static NetconfServer Implement(this NetconfServer server, {plan.ServiceInterface} service) => server.Implement(_ => service);");
            code.Summary("Makes a service that is chosen for each call handle every rpc and action, and returns the server.");
            code.Block($"public static NetconfServer Implement(this NetconfServer server, Func<RpcCall, {plan.ServiceInterface}> service)", () =>
            {
                operations.ToList().ForEach(operation => Handler(code, operation));
                code.Line("return server;");
            });
        });
    }

    private void Handler(SourceFile code, Operation operation)
    {
        IEnumerable<string> arguments = operation.Keys.Select((key, index) => $"{plan.CodecName(key.Member.Type!, null)}.Read(call.Keys[{index}])")
            .Concat(operation.Inputs.Select(one => $"input.{one.Member.Name}")).Append("call.CancellationToken");
        string call = $"await service(call).{operation.Method}({string.Join(", ", arguments)}).ConfigureAwait(false)";
        string header = $"server.Handle<{PathWriter.Parameters(plan, operation.Member, null)}>({Literal(operation.Member.Node.DataPath)}, async (input, call) =>";
        if (operation.Member.Output is null)
        {
            code.Block(header, () => code.Lines([$"{call};", "return new();"]), close: "});");
            return;
        }

        code.Line(header);
        code.Indented(() => code.Line(operation.Result is { } result ? $"new() {{ {result.Name} = {call} }});" : $"{call});"));
    }

    private static string Initializer(IEnumerable<string> members) => string.Join(", ", members) is { Length: > 0 } text ? $"new() {{ {text} }}" : "new()";

    private string Signature(Operation operation)
    {
        IEnumerable<string> parameters = operation.Keys.Concat(operation.Inputs)
            .Select(one => $"{plan.TypeName(one.Member, null)}{(one.Member is { IsList: true, IsRequired: false } ? "?" : "")} {one.Name}{(one.Member.IsRequired ? "" : " = null")}");
        string? result = operation.Result is { } only ? plan.TypeName(only, null) : operation.Member.Output is { } output ? plan.TypeName(output, null) : null;
        return $"Task{(result is null ? "" : $"<{result}>")} {operation.Method}({string.Join(", ", parameters.Append("CancellationToken cancellationToken = default"))})";
    }
}
