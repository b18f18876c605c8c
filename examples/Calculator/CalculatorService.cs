using Yang.Netconf;

namespace Calculator;

/// <summary>Only the arithmetic: the server has validated each input, and validates each output.</summary>
internal sealed class CalculatorService(NetconfServer server) : ICalculatorService
{
    public async Task<decimal> AddAsync(decimal x, decimal y, CancellationToken cancellationToken = default)
    {
        await AnnounceAsync(CalculatedNotification.OperationEnum.Add, x + y, cancellationToken);
        return x + y;
    }

    public async Task<DivideOutput> DivideAsync(decimal dividend, decimal divisor, byte? digits = null, CancellationToken cancellationToken = default)
    {
        decimal quotient = Math.Round(dividend / divisor, digits!.Value);
        await AnnounceAsync(CalculatedNotification.OperationEnum.Divide, quotient, cancellationToken);
        return new() { Quotient = quotient, Exact = quotient * divisor == dividend };
    }

    private Task AnnounceAsync(CalculatedNotification.OperationEnum operation, decimal result, CancellationToken cancellationToken) =>
        server.NotifyAsync(CalculatorPaths.Calculated, new() { Operation = operation, Result = result }, cancellationToken);
}
