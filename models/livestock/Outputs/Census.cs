using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Outputs;

/// <summary>Enters the initial population and the tiles' tallies in an iteration's ledger.</summary>
internal static class Census
{
    /// <summary>The ledger before day 1. Every unit counts as susceptible until its tile says otherwise.</summary>
    public static double[] OpeningLedger(Variables variables, Unit[] units)
    {
        var ledger = variables.Layout.NewLedger();
        foreach (var unit in units)
        {
            variables.UnitsInState[(int)UnitState.Susceptible].Add(ledger, unit.Type, 1);
            variables.AnimalsInState[(int)UnitState.Susceptible].Add(ledger, unit.Type, unit.Size);
            var family = unit.State switch
            {
                UnitState.Susceptible => null,
                UnitState.VaccineImmune => variables.Vaccinations,
                UnitState.Destroyed => variables.Destructions,
                _ => variables.Infections,
            };
            family?.AddInitial(ledger, unit.Type, unit.Size);
        }

        return ledger;
    }

    public static void CountStates(Outbreak outbreak, ReadOnlySpan<long> tallies)
    {
        var variables = outbreak.Variables;
        var ledger = outbreak.Ledger;
        for (var type = 0; type < outbreak.Types.Length; type++)
        {
            for (var state = 0; state < variables.UnitsInState.Length; state++)
            {
                var pair = Tallies.InState(type, (UnitState)state);
                variables.UnitsInState[state].Add(ledger, type, tallies[pair]);
                variables.AnimalsInState[state].Add(ledger, type, tallies[pair + 1]);
            }
        }

        var animals = Infected(variables.AnimalsInState, ledger);
        ledger[variables.AveragePrevalence] = Tallies.AveragePrevalence(tallies, animals);
    }

    public static void CountInfections(Outbreak outbreak, ReadOnlySpan<long> tallies)
    {
        for (var type = 0; type < outbreak.Types.Length; type++)
        {
            for (var route = Route.Direct; route <= Route.Airborne; route++)
            {
                var pair = Tallies.Infections(type, route);
                outbreak.Variables.Infections.Add(outbreak.Ledger, (int)route, type, tallies[pair], tallies[pair + 1]);
            }
        }
    }

    public static double Infected(TypeCells[] byState, double[] ledger) =>
        ledger[byState[(int)UnitState.Latent].Total]
        + ledger[byState[(int)UnitState.Subclinical].Total]
        + ledger[byState[(int)UnitState.Clinical].Total];
}
