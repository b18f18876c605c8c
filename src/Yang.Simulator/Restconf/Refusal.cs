namespace Yang.Simulator;

/// <summary>The exception for a request that is answered with errors (RFC 8040 section 7).</summary>
internal sealed class Refusal(int status, IReadOnlyList<RpcError> errors) : Exception(errors[0].Message)
{
    private const int MaxErrors = 100;

    public Refusal(int status, string tag, string message) : this(status, [new RpcError(tag, message) { Type = ErrorLayer.Protocol }])
    {
    }

    public int Status => status;

    public IReadOnlyList<RpcError> Errors => errors;

    public static Refusal Invalid(string message) => new(400, ErrorTags.InvalidValue, message);

    public static Refusal NotFound(string message) => new(404, ErrorTags.InvalidValue, message);

    public static Refusal Of(RpcException refused) => new(StatusOf(refused.Error.Tag), refused.Errors);

    public static Refusal Of(YangException invalid, DataModel model)
    {
        Diagnostic[] all = [.. invalid.Diagnostics.Where(one => one.Severity == Severity.Error).DefaultIfEmpty(invalid.Diagnostics[0])];
        IEnumerable<RpcError> rest = all.Length > MaxErrors ? [new(ErrorTags.OperationFailed, $"{all.Length - MaxErrors} more errors are not listed")] : [];
        return new(StatusOf(all[0]), [.. all.Take(MaxErrors).Select(one => ErrorOf(one, model)), .. rest]);
    }

    /// <summary>The table of RFC 8040 section 7 gives operation-failed two statuses. The client's data violates a constraint, so it is not 500.</summary>
    public static int StatusOf(Diagnostic error) => error.Code switch
    {
        ErrorCodes.NoSuchInstance => 404,
        ErrorCodes.NotEncodable => 406,
        _ => StatusOf(error.ErrorTag) is var status && status == 500 ? 412 : status,
    };

    private static int StatusOf(string? tag) => tag switch
    {
        ErrorTags.InUse or ErrorTags.LockDenied or ErrorTags.ResourceDenied or ErrorTags.DataExists or ErrorTags.DataMissing => 409,
        ErrorTags.InvalidValue or ErrorTags.MalformedMessage or ErrorTags.UnknownNamespace => 400,
        ErrorTags.MissingAttribute or ErrorTags.BadAttribute or ErrorTags.UnknownAttribute or ErrorTags.MissingElement or ErrorTags.BadElement or ErrorTags.UnknownElement => 400,
        ErrorTags.AccessDenied => 403,
        ErrorTags.TooBig => 413,
        ErrorTags.OperationNotSupported => 501,
        _ => 500,
    };

    private static RpcError ErrorOf(Diagnostic error, DataModel model)
    {
        // The path of a wrong route is the client's own text, and no instance identifier.
        string? path = error.Path is { } given && model.TryParseInstanceId(given, out _) ? given : null;
        string place = error is { Code: ErrorCodes.MalformedDocument, Position: { } at } ? $" (line {at.Line}, column {at.Column})" : "";
        RpcError converted = RpcError.From(error with { Path = path, Message = error.Message + place, ErrorTag = error.Code == ErrorCodes.NotEncodable ? ErrorTags.InvalidValue : error.ErrorTag }, model);
        return converted with { Info = [.. converted.Info.Where(one => one.Value.Length > 0)] };
    }
}
