using System.Reflection;

namespace Holdfast.Sdk.Processes;

/// <summary>Finds the facilities that a new entity has in its fields.</summary>
internal sealed class FacilityFinder(Type entity)
{
    private readonly FieldInfo[] fields =
    [
        .. Reflected.FieldsOf(entity).Where(
            field => field.FieldType.IsAssignableTo(typeof(Facility))
                || field.FieldType.IsAssignableTo(typeof(Facility[]))),
    ];

    public bool FindsAny => fields.Length > 0;

    /// <returns>The facilities, by the ids that they have been given.</returns>
    public Facility[] Attach(object instance, ProcessTable? processes)
    {
        if (!FindsAny)
        {
            return [];
        }

        Facility[] found =
        [
            .. fields.Select(field => field.GetValue(instance))
                .SelectMany(value => value as object?[] ?? [value])
                .OfType<Facility>()
                .Distinct(),
        ];
        for (var id = 0; id < found.Length; id++)
        {
            found[id].Attach(id, processes);
        }

        return found;
    }
}
