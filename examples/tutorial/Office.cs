using Holdfast.Sdk;

namespace Tutorial;

internal readonly record struct CallEnded;

internal readonly record struct GaveUp(long Ticket, int Town);

internal readonly record struct Caller(long Ticket, double Since, TimerHandle Timer);

internal struct Office(CallCentre model, int agents) : IHandler<Call>, IHandler<CallEnded>, IHandler<GaveUp>
{
    private readonly List<Caller> line = [];
    private int freeAgents = agents;
    private long tickets;

    public void Handle(Call call, Context context)
    {
        var ticket = tickets++;
        var timer = context.Schedule(call.Patience, new GaveUp(ticket, context.Sender));
        line.Add(new Caller(ticket, context.Now, timer));
        context.Change(model.Holding, +1);
        Answer(context);
    }

    public void Handle(CallEnded message, Context context)
    {
        freeAgents++;
        Answer(context);
    }

    public readonly void Handle(GaveUp message, Context context)
    {
        line.RemoveAll(caller => caller.Ticket == message.Ticket);
        context.Change(model.Holding, -1);
        context.Count(model.Lost);
        context.Row(model.LostCalls).Real(context.Now).Integer(message.Town);
    }

    private void Answer(Context context)
    {
        if (freeAgents == 0 || line is not [var caller, ..])
        {
            return;
        }

        line.RemoveAt(0);
        freeAgents--;
        context.Cancel(caller.Timer);
        context.Schedule(context.Random.NextExponential(mean: 3), new CallEnded());

        context.Change(model.Holding, -1);
        context.Count(model.Answered);
        context.Observe(model.Wait, context.Now - caller.Since);
    }
}
