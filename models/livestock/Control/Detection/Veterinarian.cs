using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Control.Tracing;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Detection;

/// <summary>Examines and tests the units that traces identify.</summary>
internal sealed class Veterinarian(Outbreak outbreak)
{
    private readonly Calendar<Sample> awaited = new();

    /// <summary>In the order of the output columns.</summary>
    private enum Outcome
    {
        TruePositive,
        TrueNegative,
        FalsePositive,
        FalseNegative,
    }

    public bool IsAnyAwaited => !awaited.IsEmpty;

    /// <summary>Must come before any of the day's detections are recorded.</summary>
    public void ReceiveResults(int day, List<Finding> findings)
    {
        foreach (var sample in awaited.Take(day))
        {
            var isOldNews = outbreak.Cases.Files[sample.Unit].LastDetectedDay >= sample.Day;
            if (Report(sample) && !isOldNews)
            {
                findings.Add(new Finding(sample.Unit, Means.Test));
            }
        }
    }

    public void Visit(TraceResult trace, int day, List<Finding> findings, ref Chance chance)
    {
        var unit = trace.Unit;
        var type = outbreak.TypeOf(trace.Unit);
        var file = outbreak.Cases.Files[trace.Unit];
        var response = type.Tracing.WhenIdentified[(int)trace.Kind];
        var isKnown = file.WasExamined || (file.FirstDetectedDay != 0 && file.FirstDetectedDay < day);
        if (response.ExamMultiplier is not { } multiplier || isKnown || outbreak.Status.WasDestroyedBeforeToday(unit))
        {
            return;
        }

        outbreak.Cases.Files.Edit(unit).WasExamined = true;
        outbreak.Count(outbreak.Variables.Exams, (int)trace.Kind, unit);
        outbreak.Diary.Note(Deed.Exam, Variables.Traced[(int)trace.Kind], unit);
        outbreak.Stories.TellExam(unit);
        if (type.Detection is not { } charts)
        {
            return;
        }

        if (file.IsDetectableOn(day) && chance.Happens(charts.Signs.At(day - file.Course.Clinical) * multiplier))
        {
            findings.Add(new Finding(unit, Means.Signs));
        }
        else if (response.TestIfNoSigns)
        {
            outbreak.Count(outbreak.Variables.Tests, (int)trace.Kind, unit);
            Test(unit, file.Course.StateOn(day), day, findings, ref chance);
        }
    }

    public void SaveOrLoad(StateArchive state) => awaited.SaveOrLoad(state);

    private void Test(int unit, UnitState state, int day, List<Finding> findings, ref Chance chance)
    {
        if (outbreak.TypeOf(unit).Test is not { } test)
        {
            return;
        }

        var outcome = state == UnitState.Susceptible
            ? chance.Happens(test.Specificity) ? Outcome.TrueNegative : Outcome.FalsePositive
            : chance.Happens(test.Sensitivity) ? Outcome.TruePositive : Outcome.FalseNegative;
        var sample = new Sample(unit, day, outcome);
        var delay = chance.Days(test.Delay);
        if (delay > 0)
        {
            awaited.Add(day + delay, sample);
        }
        else if (Report(sample))
        {
            findings.Add(new Finding(unit, Means.Test));
        }
    }

    /// <returns>Whether the result is positive.</returns>
    private bool Report(Sample sample)
    {
        outbreak.Count(outbreak.Variables.TestResults, (int)sample.Outcome, sample.Unit);
        return sample.Outcome is Outcome.TruePositive or Outcome.FalsePositive;
    }

    private readonly record struct Sample(int Unit, int Day, Outcome Outcome);
}
