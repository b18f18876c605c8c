using System.Text;
using Microsoft.Extensions.Logging;

namespace Yang.Tests;

internal sealed class TextLog : ILogger
{
    public StringBuilder Text { get; } = new();

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        lock (Text)
        {
            Text.AppendLine(formatter(state, exception));
        }
    }
}
