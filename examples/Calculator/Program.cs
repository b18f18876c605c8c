using Calculator;
using Yang;
using Yang.Netconf;

var server = new NetconfServer(new MemoryDatastore(CalculatorModel.Instance));
server.Implement(new CalculatorService(server));

// In sshd_config: Subsystem netconf /path/to/Calculator --subsystem
if (args is ["--subsystem"])
{
    await server.RunAsSubsystemAsync();
    return;
}

// For a real device: NetconfClient.ConnectAsync(new SshOptions("router") { User = "admin" })
await using NetconfClient netconf = await server.ConnectAsync();
var client = new CalculatorClient(netconf);
var events = await client.SubscribeAsync();

Console.WriteLine($"2 + 3 = {await client.AddAsync(2m, 3m)}");
Console.WriteLine($"1 / 3: {await client.DivideAsync(1m, 3m)}");

await netconf.MergeAsync(Datastore.Candidate, CalculatorPaths.Memories.Memory["answer"].Value, 42m);
await netconf.CommitAsync();
Console.WriteLine($"in memory: {await netconf.GetConfigAsync(Datastore.Running, CalculatorPaths.Memories.Memory["answer"])}");

try
{
    await client.DivideAsync(1m, 0m);
}
catch (YangException invalid)
{
    Console.WriteLine($"not sent: {invalid.Diagnostics[0].Message}");
}

await netconf.CloseSessionAsync();
await foreach (var notification in events)
{
    Console.WriteLine(notification.Event);
}
