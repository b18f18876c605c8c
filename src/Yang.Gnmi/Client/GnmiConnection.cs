using System.Net.Sockets;
using System.Text.Json;
using Grpc.Core;
using Grpc.Net.Client;
using Yang.Gnmi.Wire;

namespace Yang.Gnmi;

/// <summary>The gRPC channel to a target. It adds the login to each call, and turns each way in which a call can fail into an exception that says what happened.</summary>
internal sealed class GnmiConnection : IDisposable
{
    private const int DefaultPort = 9339;
    private readonly GrpcChannel channel;
    private readonly GnmiOptions options;

    public GnmiConnection(string target, GnmiOptions options)
    {
        bool isAddress = Uri.TryCreate($"gnmi://{target}", UriKind.Absolute, out Uri? place) && place is { PathAndQuery: "/", UserInfo: "", Host.Length: > 0 };
        string? problem = !isAddress ? "The target must be HOST or HOST:PORT, with an IPv6 address in brackets."
            : options is { User: null, Password: not null } ? "There is a password, but no user."
            : $"{options.User}{options.Password}".AsSpan().ContainsAnyExceptInRange(' ', '~') ? "gRPC can carry a user and password only in printable ASCII."
            : options.Plaintext && options is not { TrustedCertificates: [], SkipCertificateCheck: false, ClientCertificate: null } ? "A connection without TLS has no certificates."
            : null;
        (this.options, Address) = (options, problem is null ? new($"{(options.Plaintext ? "http" : "https")}://{place!.Host}:{(place.Port < 0 ? DefaultPort : place.Port)}") : throw new ArgumentException(problem));
        var handler = new SocketsHttpHandler
        {
            SslOptions = new DeviceTls(options.TrustedCertificates, options.SkipCertificateCheck, options.ClientCertificate).ToOptions(),
            AllowAutoRedirect = false,
            ConnectTimeout = options.Timeout,
            EnableMultipleHttp2Connections = true,

            // A quiet subscription would never notice that the target has gone. Targets hang up on pings more frequent than this.
            KeepAlivePingDelay = TimeSpan.FromMinutes(6),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
        };

        // Behind another handler, gRPC leaves connecting to this one, which then also honours proxies and its time limit.
        channel = GrpcChannel.ForAddress(Address, new() { HttpClient = new(handler) { Timeout = Timeout.InfiniteTimeSpan }, DisposeHttpClient = true, MaxReceiveMessageSize = options.MaxMessageSize });
        (Service, Trace) = (new(channel), new(options.Logger, new(options.User, options.Password)));
    }

    public Uri Address { get; }

    public gNMI.gNMIClient Service { get; }

    public WireTrace Trace { get; }

    public static GnmiException Refusal(StatusCode code, string detail, Exception? cause = null) =>
        new(GnmiFault.Refused, $"the target answered {NameOf(code)}{(detail.Length == 0 ? "" : ": ")}{detail}", cause) { Status = NameOf(code), Detail = detail };

    /// <summary>Older targets report a failure inside a reply whose status is OK.</summary>
    public static void RequireNoError(OldError? error) => _ = error is { Code: not 0 } ? throw Refusal((StatusCode)error.Code, error.Message) : 0;

    public CallOptions OptionsFor(bool isStream, CancellationToken cancellationToken) => new(
        options.User is null ? null : new() { { "username", options.User }, { "password", options.Password ?? "" } },
        isStream || options.Timeout == Timeout.InfiniteTimeSpan ? null : DateTime.UtcNow + options.Timeout,
        cancellationToken);

    public async Task<TResponse> CallAsync<TRequest, TResponse>(Func<TRequest, CallOptions, AsyncUnaryCall<TResponse>> method, TRequest request, CancellationToken cancellationToken)
        where TRequest : Google.Protobuf.IMessage
        where TResponse : Google.Protobuf.IMessage
    {
        try
        {
            using AsyncUnaryCall<TResponse> call = method(Trace.Sent(request), OptionsFor(false, cancellationToken));
            return Trace.Received(await call.ConfigureAwait(false));
        }
        catch (RpcException failure)
        {
            throw Explain(failure, cancellationToken);
        }
    }

    /// <summary>A status with a cause was made here, and one without came from the target.</summary>
    public Exception Explain(RpcException failure, CancellationToken cancellationToken)
    {
        (Exception? cause, string place) = (failure.Status.DebugException, Address.Authority);
        Trace.Failed(NameOf(failure.StatusCode), failure.Status.Detail);
        string reason = cause?.GetBaseException().Message.TrimEnd('.') ?? failure.Status.Detail;
        return cause switch
        {
            _ when cancellationToken.IsCancellationRequested => new OperationCanceledException(cancellationToken),
            _ when failure.Status is { StatusCode: StatusCode.DeadlineExceeded, Detail: "" } => TimedOut(failure),
            null => Refusal(failure.StatusCode, failure.Status.Detail, failure),
            _ when DeviceTls.RejectionIn(cause) is { } rejection => new GnmiException(GnmiFault.Certificate, $"{place} is not trusted: {rejection}", failure),
            HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } => new GnmiException(GnmiFault.Handshake, $"no TLS connection could be made to {place}: {reason}", failure),
            HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError or HttpRequestError.ProxyTunnelError } or SocketException
                or OperationCanceledException { InnerException: TimeoutException } => new GnmiException(GnmiFault.Unreachable, $"cannot connect to {place}: {reason}", failure),
            _ => new GnmiException(GnmiFault.Disconnected, $"the connection to {place} ended before the whole answer had arrived: {reason}", failure),
        };
    }

    public TimeoutException TimedOut(Exception cause) => new($"no answer arrived from {Address.Authority} within {options.Timeout.TotalSeconds} seconds", cause);

    public void Dispose() => channel.Dispose();

    private static string NameOf(StatusCode code) => JsonNamingPolicy.SnakeCaseUpper.ConvertName(code.ToString());
}
