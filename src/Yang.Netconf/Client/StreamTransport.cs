namespace Yang.Netconf;

internal sealed record StreamTransport(Stream Input, Stream Output) : ITransport
{
    public string? CacheName => null;

    public NetconfException? Diagnose(NetconfException ended) => null;

    public void Dispose()
    {
        using (Input)
        {
            Output.Dispose();
        }
    }
}
