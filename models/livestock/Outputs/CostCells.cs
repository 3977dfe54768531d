using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Outputs;

/// <summary>Costs are worked out from the cumulative counts each day, so that no rounding builds up.</summary>
internal sealed class CostCells(Layout layout)
{
    private readonly int appraisal = layout.Measure("destrAppraisal");
    private readonly int euthanasia = layout.Measure("destrEuthanasia");
    private readonly int indemnification = layout.Measure("destrIndemnification");
    private readonly int disposal = layout.Measure("destrDisposal");
    private readonly int cleaning = layout.Measure("destrCleaning");
    private readonly int destruction = layout.Measure("destrSubtotal");
    private readonly int setup = layout.Measure("vaccSetup");
    private readonly int doses = layout.Measure("vaccVaccination");
    private readonly int vaccination = layout.Measure("vaccSubtotal");
    private readonly int surveillance = layout.Measure("costSurveillance");
    private readonly int total = layout.Measure("costsTotal");

    public bool Has(int cell) => cell >= appraisal && cell <= total;

    public void Update(double[] ledger, Variables variables, LivestockParameters parameters)
    {
        ledger.AsSpan(appraisal..total).Clear();
        for (var type = 0; type < parameters.Types.Count; type++)
        {
            var rates = parameters.Types[type].Costs;
            var destroyed = variables.Destructions.WithInitial(ledger, type);
            ledger[appraisal] += destroyed.Units * rates.AppraisalPerUnit;
            ledger[euthanasia] += destroyed.Animals * rates.EuthanasiaPerAnimal;
            ledger[indemnification] += destroyed.Animals * rates.IndemnificationPerAnimal;
            ledger[disposal] += destroyed.Animals * rates.DisposalPerAnimal;
            ledger[cleaning] += destroyed.Units * rates.CleaningPerUnit;

            var vaccinated = variables.Vaccinations.WithInitial(ledger, type);
            var beyondThreshold = Math.Max(0, vaccinated.Animals - rates.VaccinationThresholdAnimals);
            ledger[setup] += vaccinated.Units * rates.VaccinationSetupPerUnit;
            ledger[doses] += (vaccinated.Animals * rates.VaccinationPerAnimal)
                + (beyondThreshold * rates.VaccinationExtraPerAnimal);

            for (var level = 0; level < parameters.Zones.Count; level++)
            {
                var animalDays = ledger[variables.Zones[level].AnimalDays.Of(type)];
                ledger[surveillance] += animalDays * parameters.Zones[level].Effects[type].SurveillancePerAnimalDay;
            }
        }

        ledger[destruction] = ledger[appraisal] + ledger[euthanasia] + ledger[indemnification]
            + ledger[disposal] + ledger[cleaning];
        ledger[vaccination] = ledger[setup] + ledger[doses];
        ledger[total] = ledger[destruction] + ledger[vaccination] + ledger[surveillance];

        // An outbreak is seen to be over only on the day after its last.
        var duration = ledger[variables.OutbreakDuration];
        ledger[total] += parameters.CostPerDay * (double.IsNaN(duration) ? ledger[variables.Day] : duration);
    }
}
