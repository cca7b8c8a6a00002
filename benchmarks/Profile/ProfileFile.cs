using System.Reflection;
using System.Reflection.Emit;

namespace ServerlessPond.Benchmarks.Profile;

/// <summary>
/// Writes a list of methods in the precompiler's MIBC format. Microsoft's tool for that, dotnet-pgo, does not come with
/// the SDK. The file is an assembly that is never run: one of its methods loads the token of each listed method, and
/// another names that group.
/// </summary>
internal static class ProfileFile
{
    public const string Name = "ColdStart.mibc";

    /// <summary>The assembly that takes the others' generic code, as functions/ColdStart.props says.</summary>
    private const string HomeOfGenerics = "ServerlessPond.Monitoring";

    public static void Write(string path, IEnumerable<MethodBase> methods)
    {
        var assembly = new PersistedAssemblyBuilder(new AssemblyName("ColdStart"), typeof(object).Assembly);
        var module = assembly.DefineDynamicModule(Name);
        var group = DefineGroup(module, methods);
        DefineIndex(module, group);
        module.CreateGlobalFunctions();
        assembly.Save(path);
    }

    private static MethodBuilder DefineGroup(ModuleBuilder module, IEnumerable<MethodBase> methods)
    {
        var group = DefineMethod(module, "Methods");
        var code = group.GetILGenerator();
        foreach (var method in methods.Where(CanBeListed))
        {
            code.Emit(OpCodes.Ldtoken, TokenOf(module, method));
            code.Emit(OpCodes.Pop);
        }

        code.Emit(OpCodes.Ret);
        return group;
    }

    /// <summary>The precompiler finds this by its name, and reads the group for the assembly it names.</summary>
    private static void DefineIndex(ModuleBuilder module, MethodBuilder group)
    {
        var code = DefineMethod(module, "AssemblyDictionary").GetILGenerator();
        code.Emit(OpCodes.Ldstr, $"{HomeOfGenerics};");
        code.Emit(OpCodes.Ldtoken, group);
        code.Emit(OpCodes.Pop);
        code.Emit(OpCodes.Ret);
    }

    /// <summary>
    /// The builder gives a static constructor the signature of an ordinary one. The precompiler would not find it, and
    /// would skip the next entry too.
    /// </summary>
    private static bool CanBeListed(MethodBase method) => method is not ConstructorInfo { IsStatic: true };

    private static MethodBuilder DefineMethod(ModuleBuilder module, string name) =>
        module.DefineGlobalMethod(name, MethodAttributes.Public | MethodAttributes.Static, typeof(void), []);

    private static int TokenOf(ModuleBuilder module, MethodBase method) =>
        method is ConstructorInfo constructor
            ? module.GetMethodMetadataToken(constructor)
            : module.GetMethodMetadataToken((MethodInfo)method);
}
