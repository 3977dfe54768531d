namespace Holdfast.Hosting;

/// <summary>A small thread-safe cache, which drops the least recently used value when it is full.</summary>
/// <remarks>A value that is dropped is disposed of, if it can be.</remarks>
public sealed class LruCache<TKey, TValue>(int capacity)
    where TKey : notnull
    where TValue : class
{
    private readonly Lock gate = new();
    private readonly OrderedDictionary<TKey, TValue> entries = [];

    public TKey[] ListKeys()
    {
        lock (gate)
        {
            return [.. entries.Keys];
        }
    }

    /// <summary>Does not count as a use.</summary>
    public TValue? Find(TKey key)
    {
        lock (gate)
        {
            return entries.GetValueOrDefault(key);
        }
    }

    public TValue GetOrAdd(TKey key, Func<TValue> create)
    {
        lock (gate)
        {
            var value = entries.Remove(key, out var known) ? known : create();
            entries.Add(key, value);
            if (entries.Count > capacity)
            {
                Remove(entries.GetAt(0).Key);
            }

            return value;
        }
    }

    public void Remove(TKey key)
    {
        lock (gate)
        {
            entries.Remove(key, out var value);
            (value as IDisposable)?.Dispose();
        }
    }
}
