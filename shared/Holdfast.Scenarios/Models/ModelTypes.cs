using System.Reflection;

namespace Holdfast.Scenarios.Models;

/// <summary>Makes a definition from a class of the user's, which may be a definition or just a model.</summary>
internal static class ModelTypes
{
    private const BindingFlags AnyAccess = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static bool IsDefinition(Type type) => type.IsSubclassOf(typeof(ModelDefinition));

    public static bool CanDefine(Type type) =>
        type is { IsAbstract: false, ContainsGenericParameters: false } && ConstructorOf(type) is not null;

    /// <summary>
    /// Runs none of the user's code, so that all of it runs under <see cref="Scenarios.ModelLoading"/>.
    /// </summary>
    public static ModelDefinition Define(Type type)
    {
        var constructor = ConstructorOf(type)!;
        if (IsDefinition(type))
        {
            return new LateDefinition(new(() => (ModelDefinition)Call(constructor, [])));
        }

        var takesKeys = constructor.GetParameters().Length > 0;
        return ModelDefinition.For(type.Name, keys => (Model)Call(constructor, takesKeys ? [keys] : []));
    }

    private static ConstructorInfo? ConstructorOf(Type type)
    {
        if (type.IsSubclassOf(typeof(Model)))
        {
            return type.GetConstructor(AnyAccess | BindingFlags.ExactBinding, [typeof(MapReader)])
                ?? type.GetConstructor(AnyAccess, []);
        }

        return IsDefinition(type) ? type.GetConstructor(AnyAccess, []) : null;
    }

    private static object Call(ConstructorInfo constructor, object[] arguments) =>
        constructor.Invoke(BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);

    private sealed class LateDefinition(Lazy<ModelDefinition> definition) : ModelDefinition
    {
        public override string Name => definition.Value.Name;

        public override Model? Load(SettingReader parameters, Problems problems) =>
            definition.Value.Load(parameters, problems);
    }
}
