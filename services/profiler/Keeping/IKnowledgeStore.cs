namespace Holdfast.Profiler.Keeping;

/// <summary>Keeps knowledge from one run to the next. Only the library's thread calls it, so it may block.</summary>
public interface IKnowledgeStore
{
    /// <param name="key">Safe as a file's name.</param>
    /// <returns>Null if nothing is kept, or if it is too large to be knowledge.</returns>
    byte[]? Read(string key);

    /// <summary>A reader gets all of the old bytes or all of the new.</summary>
    void Write(string key, byte[] bytes);
}
