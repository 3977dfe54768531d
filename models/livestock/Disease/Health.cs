using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Disease;

/// <summary>The dates from which a unit's state follows. The default is a unit that nothing has happened to.</summary>
internal struct Health
{
    public Course Course;

    /// <summary>The first day of vaccine immunity, and the first day after it.</summary>
    public int ProtectedFrom;
    public int ProtectedUntil;

    /// <summary>The first day that shows the unit destroyed, or 0.</summary>
    public int DestroyedFrom;

    /// <summary>The day of the last vaccination that acts with no delay, or 0.</summary>
    public int InstantVaccineDay;

    public static Health Initial(in Unit unit, ProductionType type, ref Chance chance)
    {
        var health = default(Health);
        if (unit.State == UnitState.Destroyed)
        {
            health.DestroyedFrom = 1;
        }
        else if (unit.State == UnitState.VaccineImmune && type.Vaccine is { } vaccine)
        {
            var days = unit.DaysLeft > 0 ? Chance.WholeDays(unit.DaysLeft) : chance.Days(vaccine.ImmunePeriod);
            health.ProtectedFrom = 1;
            health.ProtectedUntil = 1 + days;
        }
        else if (unit.State is >= UnitState.Latent and <= UnitState.NaturallyImmune && type.Disease is { } disease)
        {
            health.Course = Course.DrawInitial(disease, unit, ref chance);
        }

        return health;
    }

    public readonly UnitState StateOn(int day)
    {
        if (DestroyedFrom != 0 && day >= DestroyedFrom)
        {
            return UnitState.Destroyed;
        }

        return day >= ProtectedFrom && day < ProtectedUntil ? UnitState.VaccineImmune : Course.StateOn(day);
    }

    /// <summary>The next day on which the state may change by itself, or 0 if there is none.</summary>
    public readonly int NextChangeAfter(int day)
    {
        var next = 0;
        ReadOnlySpan<int> dates =
            [Course.Subclinical, Course.Clinical, Course.Immune, Course.End, ProtectedFrom, ProtectedUntil];
        foreach (var date in dates)
        {
            next = date > day && (next == 0 || date < next) ? date : next;
        }

        return next;
    }

    public void Vaccinate(int day, Vaccine vaccine, ref Chance chance)
    {
        InstantVaccineDay = vaccine.DaysToImmunity == 0 ? day : 0;
        var state = StateOn(day);
        if (state == UnitState.Susceptible && ProtectedFrom <= day)
        {
            ProtectedFrom = day + 1 + Chance.WholeDays(vaccine.DaysToImmunity);
            ProtectedUntil = ProtectedFrom + chance.Days(vaccine.ImmunePeriod);
        }
        else if (state == UnitState.VaccineImmune)
        {
            ProtectedUntil = day + 1 + chance.Days(vaccine.ImmunePeriod);
        }
    }

    /// <summary>
    /// Whether a day's adequate exposures count as an infection. It may count and yet change nothing.
    /// </summary>
    public readonly bool IsInfectedBy(int day, ref Chance chance)
    {
        // Nobody knows whether the exposure or the day's control work came first.
        var hasRival = DestroyedFrom == day + 1 || InstantVaccineDay == day;
        return !(hasRival && chance.Happens(0.5))
            && StateOn(day) is UnitState.Susceptible or UnitState.VaccineImmune or UnitState.Destroyed;
    }

    /// <returns>Whether the disease starts, which it does tomorrow.</returns>
    public bool Infect(int day, DiseasePeriods? disease, ref Chance chance)
    {
        if (StateOn(day) != UnitState.Susceptible || DestroyedFrom != 0)
        {
            return false;
        }

        Begin(disease is null ? default : Course.Draw(disease, day + 1, ref chance));
        return disease is not null;
    }

    public void Begin(Course course)
    {
        ProtectedFrom = 0;
        ProtectedUntil = 0;
        Course = course;
    }
}
