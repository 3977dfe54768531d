using System.Reflection;

namespace Holdfast.Sdk;

/// <summary>Says how each field is saved. These rules take plain values and strings, and others add to them.</summary>
internal class SavingRules
{
    public virtual bool Skips(FieldInfo field) => false;

    /// <returns>A type of <see cref="StateField"/>, or null if the field cannot be saved as a whole.</returns>
    public virtual Type? KeeperOf(FieldInfo field) => field.FieldType switch
    {
        var type when Reflected.IsPlain(type) => typeof(PlainField<>).MakeGenericType(type),
        var type when type == typeof(string) => typeof(TextField),
        _ => null,
    };

    /// <param name="path">The structs that the field lies in, and then the field.</param>
    public virtual void Refuse(FieldInfo[] path) =>
        throw new ArgumentException($"{Reflected.NameOf(path[^1].FieldType)} cannot be saved.");
}
