using System.Reflection;
using System.Reflection.Emit;
using Holdfast.FaultyModels;

namespace Holdfast.Platform.Tests;

/// <summary>An assembly with one model, an internal class whose base class is in another assembly.</summary>
internal static class HeirAssembly
{
    public static void Write(string path)
    {
        var assembly = new PersistedAssemblyBuilder(new AssemblyName("Heir"), typeof(object).Assembly);
        var type = assembly.DefineDynamicModule("Heir").DefineType("Heir", TypeAttributes.NotPublic, typeof(Sound));
        var code = type
            .DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, [typeof(MapReader)])
            .GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Call, typeof(Sound).GetConstructor([typeof(MapReader)])!);
        code.Emit(OpCodes.Ret);
        type.CreateType();
        assembly.Save(path);
    }
}
