using Holdfast.Hosting;

namespace Holdfast.Profiler.Keeping;

/// <summary>Lets training and keeping take a share of the time of the runs they serve, once it is earned.</summary>
public sealed class LearningBudget(double share)
{
    public const string Variable = "HOLDFAST_LEARNING_PER_MILLE";
    public const double UsualShare = 0.005;

    /// <summary>For when a core has nothing else to do.</summary>
    public const double ShareOfSpareCore = 0.2;

    /// <summary>Most of it goes into loading ML.NET.</summary>
    public const double FirstTrainingSeconds = 0.8;

    private const double MostSavedSeconds = 10;

    private double seconds;
    private double trainingSeconds = FirstTrainingSeconds;

    public bool IsOff => share == 0;

    public bool AffordsSaving => seconds > 0;

    public bool AffordsTraining => seconds >= trainingSeconds;

    /// <exception cref="BadSettingException">The variable is not a number from 0 to 1000.</exception>
    public static double ReadShare(double usual) =>
        Variables.Integer(Variable, (int)Math.Round(usual * 1000), min: 0, max: 1000) / 1000.0;

    public void Earn(double runSeconds) =>
        seconds = Math.Min(Math.Max(MostSavedSeconds, trainingSeconds), seconds + (share * runSeconds));

    public void Spend(double taken, bool wasTraining)
    {
        seconds -= taken;
        trainingSeconds = wasTraining ? taken : trainingSeconds;
    }
}
