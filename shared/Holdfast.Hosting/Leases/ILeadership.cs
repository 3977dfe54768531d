namespace Holdfast.Hosting;

/// <summary>Whether this process is the one that acts for its service.</summary>
public interface ILeadership
{
    /// <summary>The fencing token, which is higher for each new leader. Null while this process is a standby.</summary>
    long? Token { get; }
}

/// <summary>For a service that can have no standby, since it shares a process with all the others.</summary>
public sealed class SoleLeadership : ILeadership
{
    public long? Token => 1;
}
