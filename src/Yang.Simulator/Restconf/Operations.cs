using System.Text;

namespace Yang.Simulator;

/// <summary>Lists and invokes operations (RFC 8040 sections 3.3.2 and 3.6).</summary>
internal static class Operations
{
    public static Task ListAsync(Exchange exchange, DataModel model)
    {
        exchange.AllowParameters();
        IEnumerable<SchemaNode> rpcs = model.Schema.Children.Where(node => node.Kind == SchemaNodeKind.Rpc);
        return exchange.ReplyAsync(Encoding.UTF8.GetBytes(exchange.Format == DataFormat.Json
            ? $"{{\"ietf-restconf:operations\": {{{string.Join(", ", rpcs.Select(rpc => $"\"{rpc.QualifiedName}\": [null]"))}}}}}"
            : new XElement(Bodies.Namespace + "operations", rpcs.Select(rpc => new XElement(XName.Get(rpc.Name, rpc.Module!.Main.Namespace)))).ToString()));
    }

    public static async Task InvokeAsync(Exchange exchange, SimulatedDevice device, InstanceRoute route)
    {
        exchange.AllowParameters();

        // An operation must not be carried out if its output cannot be delivered.
        DataFormat format = route.Target!.Parent!.Children.Any(node => node is { Kind: SchemaNodeKind.Output, Children.Count: > 0 }) ? exchange.Format : DataFormat.Json;
        ReadOnlyMemory<byte> content = await exchange.ReadBodyAsync().ConfigureAwait(false);
        if (!content.IsEmpty && exchange.BodyFormat() != DataModel.DetectFormat(content))
        {
            throw new Refusal(400, ErrorTags.MalformedMessage, $"the body is not {exchange.BodyType}");
        }

        string module = route.Target.QualifiedName.Module;
        bool hasNoParameters = content.IsEmpty || content.Span.Trim(" \t\r\n"u8).SequenceEqual("{}"u8);
        InstanceNode root = device.Model.Parse(
            hasNoParameters ? Encoding.UTF8.GetBytes($"{{\"{module}:input\":{{}}}}") : content, new ParseOptions { Type = DocumentType.Rpc, Operation = route, Name = "body" });
        if (NetconfMessage.Body(root)?.Route.Equals(route) != true)
        {
            throw new Refusal(400, ErrorTags.UnknownElement, $"the body must be the 'input' of the module {module}");
        }

        InstanceNode output = await device.Server.CallAsync(root, exchange.User, 0, exchange.Http.RequestAborted).ConfigureAwait(false);
        byte[] answer = Bodies.OfParameters(NetconfMessage.Body(output)!, format);
        exchange.Http.Response.StatusCode = 204;
        await (answer.Length == 0 ? Task.CompletedTask : exchange.ReplyAsync(answer)).ConfigureAwait(false);
    }
}
