namespace Yang.Devices;

/// <summary>Lets all sessions of a process share one model for equal modules. A model is kept only as long as something else uses it.</summary>
internal static class SharedModels
{
    private static readonly Dictionary<object, Entry> Entries = [];

    /// <summary>Returns the model for a key. Of several callers one compiles it; if that one fails or is cancelled, the next tries.</summary>
    public static async Task<DataModel> GetAsync(object key, Func<DataModel> compile, CancellationToken cancellationToken)
    {
        Entry entry = Enter(key);
        try
        {
            await entry.Turn.WaitAsync(cancellationToken).ConfigureAwait(false);
            try
            {
                DataModel model = entry.Model.Target as DataModel ?? compile();
                entry.Model.Target = model;
                return model;
            }
            finally
            {
                entry.Turn.Release();
            }
        }
        finally
        {
            lock (Entries)
            {
                entry.Callers--;
            }
        }
    }

    private static Entry Enter(object key)
    {
        lock (Entries)
        {
            foreach (object unused in Entries.Where(one => one.Value is { Callers: 0, Model.IsAlive: false }).Select(one => one.Key).ToList())
            {
                Entries.Remove(unused);
            }

            Entry entry = Entries.GetValueOrDefault(key) ?? (Entries[key] = new());
            entry.Callers++;
            return entry;
        }
    }

    private sealed class Entry
    {
        public SemaphoreSlim Turn { get; } = new(1);

        public WeakReference Model { get; } = new(null);

        public int Callers { get; set; }
    }
}
