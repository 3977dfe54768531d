namespace Holdfast.Hosting;

/// <summary>Carries bytes from worker to worker. A parcel arrives whole or not at all.</summary>
public interface IParcelTransport
{
    /// <summary>Raised for one parcel at a time. The handler may keep the array, and must not block.</summary>
    event Action<byte[]>? Received;

    /// <summary>Never blocks or throws. The caller must not change the bytes afterwards.</summary>
    /// <param name="worker">The <see cref="ClusterSettings.Name"/> of the process that it is for.</param>
    void Send(string worker, ReadOnlyMemory<byte> parcel);
}
