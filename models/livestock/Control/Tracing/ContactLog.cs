using System.Runtime.InteropServices;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Tracing;

/// <summary>Contacts are numbered from 1 as they arrive. Each links back to the last that had the same end.</summary>
internal record struct LoggedContact(
    long EarlierSent,
    long EarlierReceived,
    int Source,
    int Recipient,
    int Day,
    bool IsDirect)
{
    public bool IsFound { get; set; }
}

/// <summary>The contacts that are recent enough to trace, indexed by both ends.</summary>
internal sealed class ContactLog(LivestockModel model)
{
    private readonly bool isKept =
        model.Policies.Any(policy => policy.Types.Any(type => type.Tracing.Starts.Count > 0));

    /// <summary>Recipients come in no order, so indexing them costs a cache miss for each contact.</summary>
    private readonly bool isTracedBack = model.Policies.SelectMany(policy => policy.Types)
        .Any(type => type.Tracing.Starts.Any(kind => kind >= TraceKind.DirectBack));
    private readonly List<LoggedContact> contacts = [];

    /// <summary>By unit. It is not saved, as the contacts that can still be traced give it again.</summary>
    private readonly Latest[] latest = new Latest[model.EntityCount];
    private long numberOfFirst = 1;

    /// <summary>How many at the front are too old to trace, and wait to be dropped together.</summary>
    private int expired;

    public ref LoggedContact this[long number] =>
        ref CollectionsMarshal.AsSpan(contacts)[(int)(number - numberOfFirst)];

    public bool IsTraceable(long number) => number >= numberOfFirst + expired;

    public long LatestOf(int unit, bool asSource) => asSource ? latest[unit].Sent : latest[unit].Received;

    public void StartDay(int day)
    {
        while (expired < contacts.Count && day - contacts[expired].Day > model.Parameters.TracePeriodDays)
        {
            expired++;
        }

        if (expired > contacts.Count / 2)
        {
            contacts.RemoveRange(0, expired);
            numberOfFirst += expired;
            expired = 0;
        }
    }

    public void Add(int source, int recipient, ContactKind kind, int day)
    {
        if (!isKept)
        {
            return;
        }

        var number = numberOfFirst + contacts.Count;
        var sent = Link(ref latest[source].Sent, number);
        var received = isTracedBack ? Link(ref latest[recipient].Received, number) : 0;
        contacts.Add(new(sent, received, source, recipient, day, IsDirect: kind == ContactKind.Direct));
    }

    public void SaveOrLoad(StateArchive state)
    {
        state.Keep(contacts);
        state.Keep(ref numberOfFirst);
        state.Keep(ref expired);
        for (var place = 0; state.IsLoading && place < contacts.Count; place++)
        {
            var number = numberOfFirst + place;
            ref var contact = ref this[number];
            latest[contact.Source].Sent = number;

            // A fork may trace back where the saved run did not, and so has no links.
            var received = isTracedBack ? Link(ref latest[contact.Recipient].Received, number) : 0;
            contact.EarlierReceived = Math.Max(contact.EarlierReceived, received);
        }
    }

    /// <summary>A link that leads nowhere is 0, so that saved bytes do not depend on any load.</summary>
    /// <returns>The link to the contact before.</returns>
    private long Link(ref long last, long number)
    {
        var earlier = IsTraceable(last) ? last : 0;
        last = number;
        return earlier;
    }

    private struct Latest
    {
        public long Sent;
        public long Received;
    }
}
