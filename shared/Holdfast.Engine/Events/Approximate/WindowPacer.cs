namespace Holdfast.Engine.Events.Approximate;

/// <summary>
/// Says how far shards may run before the next exchange, after section 5 of Inostrosa-Psijas and others. It reads no
/// clock, so shards that give it the same samples get the same answer, in every run.
/// </summary>
/// <param name="window">A fixed one with no width keeps that of its first sample.</param>
/// <param name="costPerMessage">What one sampled message costs all shards together, in events.</param>
internal sealed class WindowPacer(ApproximateWindow window, double costPerMessage)
{
    /// <summary>A sample ends at any of these limits. With fewer supersteps, its start would bias the width.</summary>
    private const int EnoughSupersteps = 32;
    private const int MostWindowsInASample = 1000;
    public const int MostMessagesInASample = 200_000;

    private const int MostExchanges = 16;
    private const double MostGrowth = 4;

    private readonly OracleCounters inSample = new();
    private readonly OracleCounters inWindow = new();
    private readonly SamplingInterval samplingInterval = new();
    private State state = new() { Width = window.Width ?? 0, Exchanges = 2 };

    /// <summary>It is 0 until the first sample has ended, and so the run starts exactly.</summary>
    public double Width => state.Width;

    /// <summary>Events before this time may be run. Each exchange opens an equal part of the window.</summary>
    public double Bound => state.End - (state.Width * Math.Max(0, state.ExchangesLeft - 1) / state.Exchanges);

    public bool IsSampling => state.WindowsUntilSample == 0;

    /// <summary>A new pacer is told where its first sample starts, which may be far from time 0.</summary>
    public void NoteStart(double earliest)
    {
        if (state.End == 0 && state.Sample.Windows == 0 && double.IsFinite(earliest))
        {
            state.Sample.Start = earliest;
        }
    }

    /// <summary>Takes in what was run and sent since the last exchange.</summary>
    /// <param name="messages">In any order. They are sorted.</param>
    public void Observe(Span<SampledMessage> messages, long events)
    {
        if (!IsSampling)
        {
            return;
        }

        messages.Sort((a, b) => (a.Time, a.From, a.To).CompareTo((b.Time, b.From, b.To)));
        foreach (var message in messages)
        {
            inSample.Add(message);
            inWindow.Add(message);
        }

        state.Sample.Messages += messages.Length;
        state.Sample.Events += events;
    }

    /// <param name="earliest">The time of the earliest event that is left.</param>
    public void Advance(double earliest)
    {
        // The window does not move on while any event is a whole window behind, which bounds how late one can be.
        state.ExchangesLeft = Math.Max(0, state.ExchangesLeft - 1);
        if (earliest < state.End - (state.ExchangesLeft > 0 ? 0 : state.Width))
        {
            return;
        }

        var start = Math.Max(state.End, earliest);
        CloseWindow(start);
        state.End = start + state.Width;
        state.ExchangesLeft = state.Exchanges;
    }

    public void SaveOrLoad(StateArchive archive)
    {
        archive.Keep(ref state);
        inSample.SaveOrLoad(archive);
        inWindow.SaveOrLoad(archive);
        samplingInterval.SaveOrLoad(archive);
    }

    private void CloseWindow(double now)
    {
        if (!IsSampling)
        {
            state.WindowsUntilSample = state.WindowsUntilSample - 1;
            state.Sample.Start = now;
            return;
        }

        state.Sample.Windows++;
        state.Sample.SuperstepsInWindows += inWindow.Supersteps;
        inWindow.Clear();
        var isEnough = inSample.Supersteps >= EnoughSupersteps
            || state.Sample.Windows >= MostWindowsInASample
            || state.Sample.Messages >= MostMessagesInASample;
        if (isEnough && now > state.Sample.Start)
        {
            EndSample(now);
        }
    }

    private void EndSample(double now)
    {
        var sample = state.Sample;
        var found = (now - sample.Start) / Math.Max(1, inSample.Supersteps);
        var windows = state.Width == 0 ? Math.Max(1, inSample.Supersteps) : sample.Windows;
        state.Width = state.Width == 0 ? found
            : window.Kind == WindowKind.Fixed ? state.Width
            : Math.Min(found, MostGrowth * state.Width);

        var chainInAWindow = (int)Math.Round((double)sample.SuperstepsInWindows / sample.Windows);
        state.Exchanges = Math.Clamp(chainInAWindow, 2, MostExchanges);

        var cost = windows * costPerMessage * Math.Max(1, sample.Messages) / Math.Max(1, sample.Events);
        state.WindowsUntilSample = samplingInterval.WindowsAfter(found, cost);
        state.Sample = default;
        inSample.Clear();
    }

    private struct State
    {
        public double Width;
        public double End;
        public int Exchanges;
        public int ExchangesLeft;
        public long WindowsUntilSample;
        public Sample Sample;
    }

    private struct Sample
    {
        public double Start;
        public long Windows;
        public long Messages;
        public long Events;
        public long SuperstepsInWindows;
    }
}
