namespace Holdfast.Livestock.Outputs;

/// <summary>Puts ADSM's variable names into words, part by part.</summary>
internal static class Glossary
{
    private static readonly (string Part, string Words)[] Families =
    [
        ("tsdU", "Farms that are"), ("tsdA", "Animals that are"),
        .. Counts("inf", "Infections", " (repeats and exposures of immune farms included)"),
        .. Counts("exp", "Exposures"), .. Counts("adq", "Adequate exposures"), .. Counts("det", "Detections"),
        .. Counts("tr", "Traces"), .. Counts("exm", "Exams"), .. Counts("tst", "Tests"),
        .. Counts("des", "Destructions"), .. Counts("vac", "Vaccinations"),
        ("deswU", "Farms waiting for destruction"), ("deswA", "Animals waiting for destruction"),
        ("vacwU", "Waiting requests for vaccination"), ("vacwA", "Animals in waiting requests for vaccination"),
        ("firstDetection", "Day of first detection"), ("lastDetection", "Day of last detection"),
        ("firstDestruction", "Day of first destruction"), ("firstVaccination", "Day of first vaccination"),
        ("firstDetUInf", "Infections of farms by the first detection"),
        ("firstDetAInf", "Animals in the infections by the first detection"),
        ("detOccurred", "Whether any farm was detected"), ("destrOccurred", "Whether any farm was destroyed"),
        ("vaccOccurred", "Whether any farm was vaccinated"), ("vaccTriggered", "The rule that started vaccination"),
        ("averagePrevalence", "Share of animals infected on infected farms"),
        ("diseaseDuration", "Days with an infected farm"), ("outbreakDuration", "Days that the outbreak lasted"),
        ("unitsInZone", "Farms in the zone"), ("unitDaysInZone", "Farm-days in the zone"),
        ("animalDaysInZone", "Animal-days in the zone"), ("zoneArea", "Area in km² of the zone"),
        ("zonePerimeter", "Perimeter in km of the zone"), ("numSeparateAreas", "Separate areas of the zone"),
        ("destrAppraisal", "Cost of appraisal"), ("destrEuthanasia", "Cost of euthanasia"),
        ("destrIndemnification", "Cost of indemnities"), ("destrDisposal", "Cost of carcass disposal"),
        ("destrCleaning", "Cost of cleaning"), ("destrSubtotal", "Cost of destruction"),
        ("vaccSetup", "Cost of setting up vaccination"), ("vaccVaccination", "Cost of doses"),
        ("vaccSubtotal", "Cost of vaccination"), ("costSurveillance", "Cost of surveillance"),
    ];

    private static readonly (string Part, string Words)[] Qualifiers =
    [
        ("Susc", " susceptible"), ("Lat", " latent"), ("Subc", " subclinical"), ("Clin", " clinical"),
        ("NImm", " naturally immune"), ("VImm", " vaccine immune"), ("Dest", " destroyed"),
        ("Dir", ", by direct contact"), ("Ind", ", by indirect contact"), ("Air", ", by air"),
        ("Dirp", ", by direct contact, failures included"), ("Indp", ", by indirect contact, failures included"),
        ("p", ", failures included"), ("Ini", ", at the start"), ("Test", ", by a test"),
        ("Det", ", on detection"), ("Ring", ", in a ring"),
        ("DirFwd", ", after a direct forward trace"), ("IndFwd", ", after an indirect forward trace"),
        ("DirBack", ", after a direct back trace"), ("IndBack", ", after an indirect back trace"),
        ("TruePos", ", true positives"), ("TrueNeg", ", true negatives"),
        ("FalsePos", ", false positives"), ("FalseNeg", ", false negatives"),
        ("Max", ", at the peak"), ("MaxDay", ", the day of the peak"), ("DaysInQueue", ", days spent in all"),
        ("TimeMax", ", the longest wait"), ("TimeAvg", ", the mean wait"),
    ];

    /// <param name="type">The production type that ends the name, if one does.</param>
    public static string? Explain(ReadOnlySpan<char> name, string? type)
    {
        var family = 0;
        var words = "";
        foreach (var (part, meaning) in Families)
        {
            if (part.Length > family && name.StartsWith(part))
            {
                family = part.Length;
                words = meaning;
            }
        }

        if (family == 0)
        {
            return null;
        }

        var rest = name[family..].ToString();
        var qualifier = words.EndsWith("zone", StringComparison.Ordinal) ? $" {rest}"
            : rest == "Clin" && !name.StartsWith("tsd") ? ", by clinical signs"
            : Array.Find(Qualifiers, each => each.Part == rest).Words;
        return type is null ? words + qualifier : $"{words}{qualifier}: {type}";
    }

    /// <summary>ADSM counts events and not farms: one that is infected twice counts twice.</summary>
    private static (string, string)[] Counts(string family, string events, string remark = "") =>
    [
        ($"{family}nU", $"{events} of farms that day"),
        ($"{family}nA", $"Animals in that day's {events.ToLowerInvariant()}"),
        ($"{family}cU", $"{events} of farms{remark}"),
        ($"{family}cA", $"Animals in {events.ToLowerInvariant()}{remark}"),
    ];
}
